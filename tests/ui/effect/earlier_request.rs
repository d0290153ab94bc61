fn main() {
    tinylinks::tinylinks! {
        predicate Owns(id: int) per request;
        extern fun delete(id: int) requires Owns(id) { println!("{id}") }
        fun own(id) { event Owns(id) }
        own(7);
        form([], { delete(7); <p>"Deleted"</p> })
    };
}
