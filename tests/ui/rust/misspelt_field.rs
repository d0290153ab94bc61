pub struct Post {
    pub id: i64,
    pub title: String,
}

fn main() {
    let _ = tinylinks::tinylinks! {
        extern struct Post { id: int, titel: string }
        extern fun same(post: Post) -> Post { post }
        1
    };
}
