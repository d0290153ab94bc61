fn main() {
    let _ = tinylinks::tinylinks! {
        fun f() { enum Inner { A } 1 }
        fun g() { extern var b: int = 2; 1 }
        1
    };
}
