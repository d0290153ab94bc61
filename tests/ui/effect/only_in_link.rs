fn main() {
    let _ = tinylinks::tinylinks! {
        var confirm = href({ event Confirmed(); <p/> });
        assert Confirmed()
    };
}
