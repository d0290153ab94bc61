struct PostId(i32);

fn main() {
    let _ = tinylinks::tinylinks! {
        extern struct PostId(int);
        extern fun first() -> PostId { PostId(1) }
        first()
    };
}
