fn main() {
    let _ = tinylinks::tinylinks! {
        "a" + "b"
    };
}
