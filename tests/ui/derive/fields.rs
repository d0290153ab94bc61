use std::collections::HashMap;

#[derive(tinylinks::Data)]
struct Post {
    title: &'static str,
    counts: HashMap<String, u8>,
    hash: [u8; 32],
    replies: Vec<Post>,
    #[tinylinks(skip)]
    seen: bool,
}

#[derive(tinylinks::Data)]
struct Page {
    posts: Vec<Post>,
}

tinylinks::module! { store {
    use Post;
    use Page;
    extern fun page(first: Post) -> Page { Page { posts: vec![first] } }
} }

fn main() {
    let _ = tinylinks::tinylinks! { use store; fun titles(post) { page(post).posts } 1 };
}
