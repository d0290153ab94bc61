fn main() {
    let _ = tinylinks::tinylinks! {
        #[route("/posts/{id}")]
        fun edit(id: int) { event Owns(1); assert Owns(id); <p/> }
    };
}
