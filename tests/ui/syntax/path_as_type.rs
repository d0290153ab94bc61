fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun today() -> jiff::civil::Date { todo!() }
        1
    };
}
