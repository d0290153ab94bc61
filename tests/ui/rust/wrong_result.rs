fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun name() -> string = || 1_u8;
        name()
    };
}
