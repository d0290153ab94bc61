fn main() {
    let _ = tinylinks::tinylinks! {
        href({ <p/>; })
    };
}
