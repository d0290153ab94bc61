fn main() {
    tinylinks::tinylinks! {
        extern fun price() -> int { 2 }
        event Due(price());
        assert Due(price())
    };
}
