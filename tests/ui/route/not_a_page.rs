fn main() {
    let _ = tinylinks::tinylinks! {
        #[route("/")] fun index() { <p/>; }
    };
}
