fn main() {
    let _ = tinylinks::tinylinks! {
        var n = 1;
        if n == 0 { return 1 }
        n
    };
}
