fn main() {
    let _ = tinylinks::tinylinks! {
        fun pay(n) {
            var total = n + 1;
            assert Due(total)
        }
        event Due(2);
        pay(1)
    };
}
