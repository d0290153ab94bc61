fn main() {
    let _ = tinylinks::tinylinks! {
        enum Block { Raw(xml) }
        1
    };
}
