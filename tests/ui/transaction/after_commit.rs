use sqlx::Sqlite;
use tinylinks::Database;

pub fn site(db: Database<Sqlite>) {
    let _ = tinylinks::tinylinks! {
        extern transaction db;
        #[after_commit]
        extern async fun mail() -> bool { true }
        #[after_commit]
        extern async fun tidy() { sqlx::query("VACUUM").execute(&mut *db).await?; }
    };
    let _ = tinylinks::tinylinks! {
        #[after_commit]
        extern async fun mail() {}
    };
}

fn main() {}
