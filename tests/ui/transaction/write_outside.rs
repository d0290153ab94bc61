use sqlx::Sqlite;
use tinylinks::Database;

pub fn site(db: Database<Sqlite>) {
    let _ = tinylinks::tinylinks! {
        predicate Posted() per form;
        extern transaction db;
        extern async fun mail() requires Posted() {}
    };
}

fn main() {
    // Only a build that fails has its output compared.
    compile_error!("this is the only error");
}
