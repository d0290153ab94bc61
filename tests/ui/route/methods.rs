fn main() {
    let _ = tinylinks::tinylinks! {
        #[route(post, "/a")] fun lower() { <p/> }
        #[route(HEAD, "/b")] fun head() { <p/> }
        #[route(POST, "/c")] fun unmarked(change: (title: string)) { <p/> }
        #[route(POST, "/d")] fun other(#[form] n: int) { <p/> }
    };
}
