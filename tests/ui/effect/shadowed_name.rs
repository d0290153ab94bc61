fn main() {
    let _ = tinylinks::tinylinks! {
        var n = 1 + 1;
        event Due(n);
        var n = n + 1;
        assert Due(n)
    };
}
