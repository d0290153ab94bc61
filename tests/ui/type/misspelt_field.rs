fn main() {
    let _ = tinylinks::tinylinks! {
        var post = (id = 1, title = "Tea");
        post.titel
    };
}
