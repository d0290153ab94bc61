fn main() {
    let _ = tinylinks::tinylinks! {
        var event = 1;
    };
}
