fn main() {
    let _ = tinylinks::tinylinks! {
        fun id(x) { x }
        id == id
    };
}
