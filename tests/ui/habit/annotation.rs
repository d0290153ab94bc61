fn main() {
    let _ = tinylinks::tinylinks! {
        fun double(n: int) { n * 2 }
        double(2)
    };
}
