fn main() {
    let _ = tinylinks::tinylinks! {
        post([a = 1], form([a], Text(a)))
    };
}
