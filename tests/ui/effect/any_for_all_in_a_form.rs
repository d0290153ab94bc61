fn main() {
    let _ = tinylinks::tinylinks! {
        predicate May(id: string) per request;
        extern fun ok(id: string) -> bool { id.is_empty() }
        extern fun close(id: string) requires May(id) {}
        fun may(id) { if ok(id) { event May(id); true } else { false } }
        #[route("/")]
        fun home() {
            form([ids: [string]], {
                if !any(may, ids) { abort(403, <p/>) }
                for (id <- ids) { close(id) };
                redirect("/")
            })
        }
    };
}
