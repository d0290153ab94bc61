fn main() {
    let _ = tinylinks::tinylinks! {
        #[route("/a")] fun reading(#[json] n: int) { <p/> }
        #[job] fun work(#[json] n: int) { n }
        #[route(PUT, "/b")] fun twice(#[json] n: int, #[body] raw: file) { <p/> }
        #[route(PUT, "/c/{n}")] fun in_path(#[json] n: int) { <p/> }
        #[route(PUT, "/d")] fun untyped(#[json] n) { <p/> }
        #[route(PUT, "/e")] fun raw(#[body] text: string) { <p/> }
        #[route(PUT, "/f")] fun files(#[json] all: [file]) { <p/> }
        #[route(PUT, "/g")] fun own(#[json] n: int) { redirect(url(own(n))) }
    };
}
