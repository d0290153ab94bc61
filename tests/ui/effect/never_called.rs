fn main() {
    tinylinks::tinylinks! {
        extern fun price() -> int { 2 }
        fun pay() { assert Due(price()) }
        1
    };
}
