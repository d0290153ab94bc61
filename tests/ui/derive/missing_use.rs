#[derive(tinylinks::Data)]
struct PostId(i64);

#[derive(tinylinks::Data)]
struct Post {
    id: PostId,
    from: std::net::IpAddr,
}

fn main() {
    let _ = tinylinks::tinylinks! {
        use Post;
        extern type std::net::IpAddr;
        extern fun first() -> Post { todo!() }
        first().id
    };
}
