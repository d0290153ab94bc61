fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun add(a: int, b: int) -> int = |a| a;
        add(1, 2)
    };
}
