fn main() {
    let _ = tinylinks::tinylinks! {
        fun twice(r) { Ok(r? * 2) }
        1
    };
}
