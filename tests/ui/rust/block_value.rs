fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun name() -> string { "ann" }
        name()
    };
}
