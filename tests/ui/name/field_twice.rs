fn main() {
    let _ = tinylinks::tinylinks! {
        (id = 1, id = 2)
    };
}
