#![allow(unused_variables)]

fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun first(a: int, b: int) requires a == b {}
        extern fun second(a: int) -> int gives result != a { a }
        extern fun third(ids: [int]) requires for (id <- ids) { MayClose(id) } {}
        extern fun fourth(id: int) requires for (n <- id) MayClose(n) {}
        extern fun fifth(id: int) -> string gives result == id { id.to_string() }
    };
    let _ = tinylinks::tinylinks! {
        extern fun close(ids: [int]) requires for (id <- ids) MayClose(id) {}
        #[route("/")] fun index(ids: [int]) { close(ids); <p/> }
    };
}
