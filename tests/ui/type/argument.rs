fn main() {
    let _ = tinylinks::tinylinks! {
        fun double(n) { n * 2 }
        double("4")
    };
}
