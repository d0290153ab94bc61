fn main() {
    tinylinks::tinylinks! {
        fun count(n) { event Seen(n); if n < 9 { count(n + 1) } }
        form([a], { var n = strlen(a) % 2; count(n); assert Seen(n + 1 + 1 + 1); <p/> })
    };
}
