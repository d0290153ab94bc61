fn main() {
    let _ = tinylinks::tinylinks! {
        #[route("/")] fun home() { <p/> }
        #[route("/old")] fun old() { redirect(home()) }
    };
}
