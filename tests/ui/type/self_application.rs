fn main() {
    let _ = tinylinks::tinylinks! {
        fun(x) { x(x) }
    };
}
