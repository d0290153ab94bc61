fn main() {
    let _ = tinylinks::tinylinks! {
        var a = 1;
        extern var b: int = 2;
        a
    };
}
