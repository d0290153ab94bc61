fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun f(a: int, b: int, c: int, d: int, e: int, f: int, g: int, h: int, i: int, j: int, k: int, l: int, m: int) -> int = f;
    };
}
