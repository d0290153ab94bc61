//! The PostgreSQL that `.ci/postgres` starts. A test that needs it is `#[ignore]`d.

use sqlx::{AssertSqlSafe, Connection, Executor, PgConnection};

/// The URL of a new, empty database. With no PostgreSQL this fails, so no test passes for lack of one.
pub async fn new_database() -> String {
    let server = std::env::var("TINYLINKS_POSTGRES_URL").expect("run this under `.ci/postgres`");
    // By its name, `.ci/postgres` knows which tests have run.
    let name = format!("test_{}_{:016x}", env!("CARGO_CRATE_NAME"), rand::random::<u64>());
    let mut connection = PgConnection::connect(&server).await.unwrap();
    connection.execute(AssertSqlSafe(format!("CREATE DATABASE {name}"))).await.unwrap();
    connection.close().await.unwrap();
    format!("{}/{name}", server.rsplit_once('/').unwrap().0)
}
