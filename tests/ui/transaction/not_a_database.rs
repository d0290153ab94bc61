pub fn site(db: sqlx::SqlitePool) {
    let _ = tinylinks::tinylinks! {
        extern transaction db;
        extern async fun one() { sqlx::query("SELECT 1").execute(&mut *db).await?; }
        extern async fun two() { sqlx::query("SELECT 2").execute(&mut *db).await?; }
    };
}

fn main() {}
