#![deny(warnings)]

// Each mistake is reported once. The stand-in has the right type and uses `till`, so rustc adds nothing.
fn shop(till: std::sync::mpsc::Sender<i64>) -> tinylinks::Program<tinylinks::Page> {
    tinylinks::tinylinks! {
        extern fun charge(price: int) -> unit requires PriceIs(price) = move |price| till.send(price);
        fun first() { let n = 1; n }
        fun second(price) { event Seen(prise); assert Seen(price) }
        fun third() { 1 + "one" }
        fun fourth(o) { switch o { case Some(x) -> x } }
        fun fifth() { 1 + }
        fun sixth(code) { <p onclick={code}/> }
        <p>{href({ charge(5); charge(5); <p/> })} {third()} {fifth()}</p>
    }
}

fn main() {
    let _ = shop(std::sync::mpsc::channel().0).run();
}
