fn main() {
    let _ = tinylinks::tinylinks! {
        assert!(1 < 2)
    };
}
