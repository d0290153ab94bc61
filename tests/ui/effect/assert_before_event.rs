fn main() {
    let _ = tinylinks::tinylinks! {
        assert PriceIs(5);
        event PriceIs(5)
    };
}
