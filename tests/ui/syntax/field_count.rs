fn main() {
    let _ = tinylinks::tinylinks! {
        Some(1, 2)
    };
}
