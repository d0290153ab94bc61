fn main() {
    let _ = tinylinks::tinylinks! {
        var pair = (1, 2);
        pair.0
    };
}
