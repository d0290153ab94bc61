fn main() {
    let _ = tinylinks::tinylinks! {
        fun count(n) { if count(n) { 1 } else { 2 } }
    };
}
