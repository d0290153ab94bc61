pub struct Comment {
    pub replies: Vec<Comment>,
}

fn main() {
    let _ = tinylinks::tinylinks! {
        extern struct Comment { replies: [Comment] }
        extern fun thread() -> Comment { Comment { replies: Vec::new() } }
        thread()
    };
}
