fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun charge(price: int) -> unit requires PriceIs(price) = |_| ();
        charge(5)
    };
}
