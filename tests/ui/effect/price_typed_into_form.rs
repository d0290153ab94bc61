fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun charge(price: int) -> unit requires PriceIs(price) = |_| ();
        event PriceIs(10);
        form([price], switch stringToInt(price) {
            case Some(p) -> charge(p); <p/>
            case None -> <p/>
        })
    };
}
