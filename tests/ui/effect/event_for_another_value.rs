fn main() {
    let _ = tinylinks::tinylinks! {
        event PriceIs(6);
        assert PriceIs(5)
    };
}
