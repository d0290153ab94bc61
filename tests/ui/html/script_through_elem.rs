fn main() {
    let _ = tinylinks::tinylinks! {
        Elem("script", [Text("1")])
    };
}
