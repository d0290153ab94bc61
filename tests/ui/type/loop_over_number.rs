fn main() {
    let _ = tinylinks::tinylinks! {
        for (n <- 3) { n }
    };
}
