fn main() {
    let _ = tinylinks::tinylinks! {
        #![deny(post_in_get)]
        #![unguarded]
        predicate Posted() per form;
        extern fun wipe() requires Posted() {}
        fun wiping() { form([], { wipe(); <p/> }) }
        #[route("/wipe")]
        fun now() { post([], wiping()) }
    };
}
