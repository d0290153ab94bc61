fn main() {
    let _ = tinylinks::tinylinks! {
        if true { 1 } else { "a" }
    };
}
