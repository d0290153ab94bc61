fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun charge(price: int) -> unit requires PriceIs(price) = |_| ();
        fun apply(f, x) { f(x) }
        event PriceIs(5);
        apply(charge, 6)
    };
}
