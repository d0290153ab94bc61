fn main() {
    let _ = tinylinks::tinylinks! {
        fun f0() { assert Ready() }
        fun f1() { f0() }
        fun f2() { f1() }
        fun f3() { f2() }
        fun f4() { f3() }
        fun f5() { f4() }
        fun f6() { f5() }
        fun f7() { f6() }
        fun f8() { f7() }
        fun f9() { f8() }
        f9()
    };
}
