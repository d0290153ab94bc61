fn main() {
    let _ = tinylinks::tinylinks! {
        fun one() { return 1; }
    };
}
