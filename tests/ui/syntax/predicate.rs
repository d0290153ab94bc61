fn main() {
    let _ = tinylinks::tinylinks! {
        predicate In(user: int) per session;
        predicate Posted(id: int) per form;
        fun inner() { predicate Seen(); }
    };
}
