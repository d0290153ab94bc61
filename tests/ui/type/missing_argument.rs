fn main() {
    let _ = tinylinks::tinylinks! {
        fun add(a, b) { a + b }
        add(1) * 2
    };
}
