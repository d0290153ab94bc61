fn main() {
    let _ = tinylinks::tinylinks! {
        fun double(n) { n * 2 }
        double(1, 2)
    };
}
