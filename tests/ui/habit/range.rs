fn main() {
    let _ = tinylinks::tinylinks! {
        for (n <- 0..10) { n }
    };
}
