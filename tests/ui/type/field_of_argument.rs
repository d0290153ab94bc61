fn main() {
    let _ = tinylinks::tinylinks! {
        fun title(post) { post.title }
        title((id = 1, titel = "Tea"))
    };
}
