use sqlx::Sqlite;
use tinylinks::Database;

pub fn site(db: Database<Sqlite>, other: Database<Sqlite>) {
    let _ = tinylinks::tinylinks! {
        extern transaction db;
        extern transaction other;
    };
    let _ = tinylinks::tinylinks! {
        extern transaction db;
        extern fun size() -> u32 { db.pool().size() }
    };
    let _ = tinylinks::tinylinks! { extern transaction db, other; };
}

fn main() {}
