fn main() {
    let _ = tinylinks::tinylinks! {
        fun plain() { <p/> }
        #[route("/")]
        fun index(page: option<int>) {
            <p>{url(plain())} {url("/")} {url(index(None, 1))} {url(index(2))}</p>
        }
    };
}
