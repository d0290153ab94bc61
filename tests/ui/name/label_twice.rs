fn main() {
    let _ = tinylinks::tinylinks! {
        form([a, a], Text(a))
    };
}
