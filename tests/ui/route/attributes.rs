fn main() {
    let _ = tinylinks::tinylinks! {
        #[route("/a", post)] fun first() { <p/> }
        #[route("/b")] #[route("/c")] fun second() { <p/> }
        fun outer() { #[route("/d")] fun inner() { <p/> } }
        #[get("/e")] fun third() { <p/> }
        #[route("/f")] enum Page { One }
    };
}
