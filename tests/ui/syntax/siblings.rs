fn main() {
    let _ = tinylinks::tinylinks! {
        fun page(body) { <h1>"Title"</h1> {body} }
        page(1)
    };
}
