fn main() {
    let _ = tinylinks::tinylinks! {
        length(&[1])
    };
}
