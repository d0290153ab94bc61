fn main() {
    let _ = tinylinks::tinylinks! {
        assert PriceIs(5)
    };
}
