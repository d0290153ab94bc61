fn main() {
    let _ = tinylinks::tinylinks! {
        #[route("/a/{id}")] fun untyped(id) { <p/> }
        #[route("/b/{id}")] fun optional(id: option<int>) { <p/> }
        #[route("/c")] fun pair(at: (int, int)) { <p/> }
        #[route("/d")] fun token(_k: string) { <p/> }
    };
}
