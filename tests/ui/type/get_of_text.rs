fn main() {
    let _ = tinylinks::tinylinks! {
        get(Text("Hello!"))
    };
}
