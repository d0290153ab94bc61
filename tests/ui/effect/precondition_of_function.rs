fn main() {
    let _ = tinylinks::tinylinks! {
        fun buy(price) {
            assert PriceIs(price);
            <p>"Sold"</p>
        }
        fun order(amount) { buy(amount) }
        event PriceIs(6);
        order(5)
    };
}
