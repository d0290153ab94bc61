fn main() {
    let _ = tinylinks::tinylinks! {
        struct Post { id: int }
        1
    };
}
