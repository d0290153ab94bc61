fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun f() -> int;
        f()
    };
}
