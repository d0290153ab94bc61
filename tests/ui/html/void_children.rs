fn main() {
    let _ = tinylinks::tinylinks! {
        Elem("br", [Text("1")])
    };
}
