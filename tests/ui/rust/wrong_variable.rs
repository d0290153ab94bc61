fn main() {
    let _ = tinylinks::tinylinks! {
        extern var n: int = "one";
        n
    };
}
