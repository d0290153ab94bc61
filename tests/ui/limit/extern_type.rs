fn main() {
    let _ = tinylinks::tinylinks! {
        extern var row: (int, int, int, int, int, int, int, int, int, int, int, int, int) = row;
    };
}
