fn main() {
    let _ = tinylinks::tinylinks! {
        true < false
    };
}
