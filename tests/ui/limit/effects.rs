fn main() {
    tinylinks::tinylinks! {
        fun shuffle(a, b, c, d, e, f, g, h, i, j, k, l) {
            assert Order(a, b, c, d, e, f, g, h, i, j, k, l);
            <p>{href(shuffle(b, c, d, e, f, g, h, i, j, k, l, a))} {href(shuffle(b, a, c, d, e, f, g, h, i, j, k, l))}</p>
        }
        shuffle(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)
    };
}
