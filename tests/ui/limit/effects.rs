fn main() {
    let _ = tinylinks::tinylinks! {
        fun shuffle(a, b, c, d, e, f, g, h, i, j, k, l) {
            assert Order(a, b, c, d, e, f, g, h, i, j, k, l);
            <p>{href(shuffle(b, c, d, e, f, g, h, i, j, k, l, a))} {href(shuffle(b, a, c, d, e, f, g, h, i, j, k, l))}</p>
        }
    };
}
