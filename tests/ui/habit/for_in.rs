fn main() {
    let _ = tinylinks::tinylinks! {
        for n in [1, 2] { n }
    };
}
