mod db {
    pub struct User {
        pub id: u32,
        hash: String,
    }
}

fn main() {
    let _ = tinylinks::tinylinks! {
        extern struct db::User { id: u32, hash: string }
        extern fun same(user: User) -> User { user }
        1
    };
}
