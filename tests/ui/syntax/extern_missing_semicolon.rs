fn main() {
    let _ = tinylinks::tinylinks! {
        extern var a: int = 1
        extern var b: int = 2;
        a + b
    };
}
