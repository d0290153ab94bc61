fn main() {
    let _ = tinylinks::tinylinks! {
        fn double(n) { n * 2 }
        double(2)
    };
}
