fn main() {
    tinylinks::tinylinks! {
        extern fun price() -> int { 2 }
        fun pay() {
            var total = price() + 1;
            assert Due(total)
        }
        event Due(3);
        pay()
    };
}
