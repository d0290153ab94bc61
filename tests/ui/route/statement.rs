fn main() {
    let _ = tinylinks::tinylinks! {
        var title = "Notes";
        #[route("/")] fun index() { <p>{title}</p> }
    };
}
