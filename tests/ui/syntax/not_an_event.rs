fn main() {
    let _ = tinylinks::tinylinks! {
        var n = 1;
        assert n > 0
    };
}
