pub struct User {
    pub id: u32,
    pub hash: String,
}

fn main() {
    let _ = tinylinks::tinylinks! {
        extern struct User { id: u32, .. }
        extern fun save(users: [User]) {}
        1
    };
}
