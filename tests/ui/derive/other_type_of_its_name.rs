mod old {
    #[derive(tinylinks::Data)]
    pub struct Id(pub String);
}

#[derive(tinylinks::Data)]
struct Id(i64);

#[derive(tinylinks::Data)]
struct Post {
    id: old::Id,
}

fn main() {
    let _ = tinylinks::tinylinks! { use Post; use Id; Id(1) };
    let _ = tinylinks::tinylinks! { use old::Id; use Id; };
}
