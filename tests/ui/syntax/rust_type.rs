fn main() {
    let _ = tinylinks::tinylinks! {
        extern var n: i64 = 1;
        n
    };
}
