fn main() {
    let _ = tinylinks::tinylinks! {
        fun show(post) { post.id }
        fun first(post) { show(id = 1) }
        fun second(post) { show(post with id = 2) }
        1
    };
}
