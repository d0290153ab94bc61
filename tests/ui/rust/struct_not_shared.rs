struct Post {
    id: i64,
    views: std::rc::Rc<i64>,
}

fn main() {
    let _ = tinylinks::tinylinks! {
        extern struct Post { id: int, .. }
        extern fun latest() -> Post { Post { id: 1, views: 0.into() } }
        latest().id
    };
}
