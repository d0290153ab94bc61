fn main() {
    let _ = tinylinks::tinylinks! {
        var a = 1
        var b = 2;
        a + b
    };
}
