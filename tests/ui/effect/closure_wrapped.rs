fn main() {
    tinylinks::tinylinks! {
        fun wrap(n, with, k) { if n > 0 { wrap(n - 1, fun(k) { event Turn(n); with(k) }, k) } else { with(k) } }
        wrap(9, fun(k) { k(1) }, fun(x) { assert Paid(x) });
        event Paid(2)
    };
}
