fn main() {
    let _ = tinylinks::tinylinks! {
        let n = 1;
        n + 1
    };
}
