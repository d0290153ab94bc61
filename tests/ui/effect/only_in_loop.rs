fn main() {
    let _ = tinylinks::tinylinks! {
        for (n <- [1]) { event Ready() }
        assert Ready()
    };
}
