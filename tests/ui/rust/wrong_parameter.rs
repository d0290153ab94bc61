fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun size(text: string) -> int = |text: bool| i64::from(text);
        size("a")
    };
}
