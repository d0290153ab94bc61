pub struct Post {
    pub id: i64,
    pub title: String,
}

fn main() {
    let _ = tinylinks::tinylinks! {
        extern struct Post { id: u32, title: string }
        extern fun same(post: Post) -> Post { post }
        1
    };
}
