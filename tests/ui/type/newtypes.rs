struct PostId(i64);
struct UserId(i64);

fn main() {
    let _ = tinylinks::tinylinks! {
        extern struct PostId(int);
        extern struct UserId(int);
        event May(UserId(1));
        assert May(PostId(1));
        PostId(1) == UserId(1)
    };
    let _ = tinylinks::tinylinks! {
        extern struct Pair(int, int);
        extern struct Ids([int]);
    };
}
