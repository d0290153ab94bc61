fn main() {
    let _ = tinylinks::tinylinks! {
        fun f() { 1 }
        fun f() { 2 }
    };
}
