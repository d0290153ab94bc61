pub struct Post {
    pub id: i64,
    pub title: String,
}

fn main() {
    let _ = tinylinks::tinylinks! {
        extern struct Post { titel: string, .. }
        extern fun first() -> Post { Post { id: 1, title: String::new() } }
        1
    };
}
