//! A new database of either kind, for server processes to share and a test to look into.

use sqlx::postgres::PgRow;
use sqlx::sqlite::SqliteRow;
use sqlx::{AssertSqlSafe, Connection, FromRow, PgConnection, SqliteConnection};
use tempfile::TempDir;

#[path = "postgres.rs"]
mod postgres;

/// Makes a test for each database out of each `async fn(Kind)`.
macro_rules! on_both_databases {
    ($($name:ident)*) => {
        mod sqlite {$(
            #[test]
            fn $name() -> impl std::process::Termination {
                $crate::database::block_on(super::$name($crate::database::Kind::Sqlite))
            }
        )*}
        mod postgres {$(
            #[test]
            #[ignore = "needs `.ci/postgres`"]
            fn $name() -> impl std::process::Termination {
                $crate::database::block_on(super::$name($crate::database::Kind::Postgres))
            }
        )*}
    };
}
pub(crate) use on_both_databases;

pub fn block_on<T>(test: impl Future<Output = T>) -> T {
    tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap().block_on(test)
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Sqlite,
    Postgres,
}

pub struct Database {
    pub url: String,
    /// SQLite's.
    folder: Option<TempDir>,
}

impl Database {
    pub async fn new(kind: Kind) -> Database {
        match kind {
            Kind::Sqlite => {
                let folder = TempDir::new().unwrap();
                let url = format!("sqlite://{}/test.sqlite?mode=rwc", folder.path().display());
                Database { url, folder: Some(folder) }
            }
            Kind::Postgres => Database { url: postgres::new_database().await, folder: None },
        }
    }

    /// On a new connection, so it sees only what is committed.
    pub async fn rows<T>(&self, sql: &str) -> Vec<T>
    where
        T: for<'r> FromRow<'r, SqliteRow> + for<'r> FromRow<'r, PgRow> + Send + Unpin,
    {
        let sql = AssertSqlSafe(sql.to_owned());
        if self.folder.is_some() {
            let mut connection = SqliteConnection::connect(&self.url).await.unwrap();
            let rows = sqlx::query_as(sql).fetch_all(&mut connection).await.unwrap();
            connection.close().await.unwrap();
            rows
        } else {
            let mut connection = PgConnection::connect(&self.url).await.unwrap();
            let rows = sqlx::query_as(sql).fetch_all(&mut connection).await.unwrap();
            connection.close().await.unwrap();
            rows
        }
    }
}
