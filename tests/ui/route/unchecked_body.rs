fn main() {
    let _ = tinylinks::tinylinks! {
        predicate Owns(post: int) per request;
        extern fun erase(post: int) requires Owns(post) {}
        fun must_own(id) { if id != 7 { abort(403, json("no")) } event Owns(id); }

        #[route(PUT, "/posts/{id}")]
        fun revise(id: int, #[json] post: (id: int)) {
            must_own(id);
            erase(post.id);
            reply(204, <></>)
        }
    };
}
