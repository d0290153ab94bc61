fn main() {
    let _ = tinylinks::tinylinks! {
        "n = " ++ 1
    };
}
