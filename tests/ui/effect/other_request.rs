fn main() {
    tinylinks::tinylinks! {
        predicate Owns(id: int) per request;
        fun own(id) { event Owns(id) }
        <p>{href({ own(7); <p/> })} {href({ assert Owns(7); <p/> })}</p>
    };
}
