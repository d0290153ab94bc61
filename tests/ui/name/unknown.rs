fn main() {
    let _ = tinylinks::tinylinks! {
        database("x")
    };
}
