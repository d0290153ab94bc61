fn main() {
    let _ = tinylinks::tinylinks! {
        var n = 1;
        n(2)
    };
}
