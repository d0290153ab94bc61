fn main() {
    let _ = tinylinks::tinylinks! {
        fun prepare() { event Ready() }
        assert Ready()
    };
}
