fn main() {
    let _ = tinylinks::tinylinks! {
        var n = 2;
        event Due(n * 3);
        assert Due(n * 3)
    };
}
