fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun charge(price: int) -> unit requires PriceIs(price) = |_| ();
        fun offer(price) {
            href({ charge(price); <p/> })
        }
        <main>{for (price <- [3, 5]) { offer(price) }}</main>
    };
}
