fn main() {
    let _ = tinylinks::tinylinks! {
        if let Some(n) = None { n }
    };
}
