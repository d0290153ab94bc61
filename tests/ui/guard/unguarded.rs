fn main() {
    let _ = tinylinks::tinylinks! {
        #![deny(unguarded)]
        predicate Posted() per form;
        extern fun wages() -> int { 7 }
        extern fun wipe() requires Posted() {}
        #[route("/")] fun index() { form([], { wipe(); <p>{wages()}</p> }) }
    };
}
