fn main() {
    let _ = tinylinks::tinylinks! {
        format!("{}", 1)
    };
}
