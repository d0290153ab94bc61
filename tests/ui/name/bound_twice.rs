fn main() {
    let _ = tinylinks::tinylinks! {
        var (a, a) = (1, 2);
        a
    };
}
