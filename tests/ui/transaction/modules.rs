use sqlx::Sqlite;
use tinylinks::Database;

tinylinks::module! { store { extern transaction db: Database<Sqlite>; } }
tinylinks::module! { untyped { extern transaction db; } }

pub fn site(db: Database<Sqlite>, main: Database<Sqlite>) {
    let _ = tinylinks::tinylinks! { use store; extern use db; };
    let _ = tinylinks::tinylinks! { use store; extern transaction main; };
    let _ = tinylinks::tinylinks! { use untyped; extern transaction db; };
}

fn main() {}
