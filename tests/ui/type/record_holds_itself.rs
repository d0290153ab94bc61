fn main() {
    let _ = tinylinks::tinylinks! {
        fun last(node) { last(node.next) }
        1
    };
}
