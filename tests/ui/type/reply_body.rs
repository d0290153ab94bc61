fn main() {
    let _ = tinylinks::tinylinks! {
        #[route("/a")] fun data() { reply(200, (id = 1)) }
        #[route("/b")] fun page() { reply(200, json((body = <p/>))) }
    };
}
