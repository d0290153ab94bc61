fn main() {
    let _ = tinylinks::tinylinks! {
        fun buy(price) {
            assert PriceIs(price);
            <p>"Sold"</p>
        }
        <p>{href(buy(5))}</p>
    };
}
