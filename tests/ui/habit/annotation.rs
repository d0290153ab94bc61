fn main() {
    let _ = tinylinks::tinylinks! {
        const TWO: int = 2;
        fun double(n: int) -> int { n * 2 }
    };
}
