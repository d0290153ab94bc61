fn main() {
    let _ = tinylinks::tinylinks! {
        fun post(text) { text }
        post("hello")
    };
}
