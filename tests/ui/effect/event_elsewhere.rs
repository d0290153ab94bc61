fn main() {
    let _ = tinylinks::tinylinks! {
        fun grant(user) { event Allowed(user) }
        assert Allowed("ann")
    };
}
