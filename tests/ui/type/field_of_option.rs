fn main() {
    let _ = tinylinks::tinylinks! {
        var post = Some((id = 1));
        post.id
    };
}
