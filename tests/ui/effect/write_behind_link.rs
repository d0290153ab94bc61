fn main() {
    tinylinks::tinylinks! {
        predicate Posted() per form;
        extern fun delete(id: int) requires Posted() { println!("{id}") }
        <a href={href({ delete(7); <p/> })}>"Delete"</a>
    };
}
