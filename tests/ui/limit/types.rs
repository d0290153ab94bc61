fn main() {
    let _ = tinylinks::tinylinks! {
        fun f0(x) { (x, x) }
        fun f1(x) { f0(f0(x)) }
        fun f2(x) { f1(f1(x)) }
        fun f3(x) { f2(f2(x)) }
        fun f4(x) { f3(f3(x)) }
        fun f5(x) { f4(f4(x)) }
        fun f6(x) { f5(f5(x)) }
    };
}
