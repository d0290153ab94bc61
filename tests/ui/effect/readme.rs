fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun charge(price: int) -> unit requires PriceIs(price) = |price| println!("{price}");
        fun offer(price) {
            <a href={href({ charge(price); <p>"Sold"</p> })}>"Buy for " {price}</a>
        }
        offer(3)
    };
}
