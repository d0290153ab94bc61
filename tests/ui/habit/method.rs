fn main() {
    let _ = tinylinks::tinylinks! {
        var items = [1];
        items.len()
    };
}
