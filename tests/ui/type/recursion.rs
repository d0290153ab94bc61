fn main() {
    let _ = tinylinks::tinylinks! {
        fun count(n) { if n == 0 || count(n - 1) { 1 } else { 2 } }
    };
}
