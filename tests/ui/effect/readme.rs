fn main() { tinylinks::tinylinks! {
    predicate Owns(post: int) per request;
    extern fun is_mine(post: int) -> bool { post == 7 } // An extern's body is Rust.
    extern fun delete(post: int) requires Owns(post) { println!("deleting {post}") }

    fun must_own(post) {
        if !is_mine(post) { abort(403, <p>"Not yours"</p>) }
        event Owns(post);
    }

    #[route("/posts/{id}")]
    fun show(id: int) {
        must_own(id);
        <form action={form([], {
            delete(id);
            redirect("/")
        })}><button>"Delete"</button></form>
    }
}; }
