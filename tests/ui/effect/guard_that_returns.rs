fn main() {
    let _ = tinylinks::tinylinks! {
        predicate Admin() per request;
        extern fun ok() -> bool { true }
        extern fun wipe() requires Admin() {}
        fun is_admin() { if ok() { event Admin(); true } else { false } }
        fun must() { if !is_admin() { <p>"No"</p>; } }
        #[route("/")]
        fun home() { form([], { must(); wipe(); redirect("/") }) }
    };
}
