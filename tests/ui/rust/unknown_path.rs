fn main() {
    let _ = tinylinks::tinylinks! {
        extern struct crate::Post { id: int }
        extern fun same(post: Post) -> Post { post }
        1
    };
}
