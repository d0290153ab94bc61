fn main() {
    let _ = tinylinks::tinylinks! {
        1.5
    };
}
