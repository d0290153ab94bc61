fn main() {
    let _ = tinylinks::tinylinks! {
        #[route("/posts/{id}")] fun show(id: int) { <p/> }
        #[route("/posts/{slug}")] fun other(slug: string) { <p/> }
    };
}
