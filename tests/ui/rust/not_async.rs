fn main() {
    let _ = tinylinks::tinylinks! {
        extern async fun one() -> int = || 1_i64;
        one()
    };
}
