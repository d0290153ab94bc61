fn main() {
    let _ = tinylinks::tinylinks! {
        fun id((id = n, ..)) { n }
        1
    };
}
