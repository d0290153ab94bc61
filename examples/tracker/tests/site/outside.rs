//! A connection to a tracker's database that is not the tracker's own.

use std::path::Path;

use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{ConnectOptions, SqliteConnection};

use crate::fixture::FILE;

pub struct Outside(SqliteConnection);

impl Outside {
    pub async fn connect(folder: &Path) -> Outside {
        let options = SqliteConnectOptions::new().filename(folder.join(FILE));
        Outside(options.create_if_missing(true).connect().await.unwrap())
    }

    pub async fn run(&mut self, sql: &'static str) {
        sqlx::raw_sql(sql).execute(&mut self.0).await.unwrap();
    }

    pub async fn count(&mut self, sql: &'static str) -> i64 {
        sqlx::query_scalar(sql).fetch_one(&mut self.0).await.unwrap()
    }

    /// Whether it could commit a write, within 5 seconds. That puts any open transaction in conflict.
    pub async fn can_write(&mut self) -> bool {
        sqlx::raw_sql("PRAGMA application_id = 1").execute(&mut self.0).await.is_ok()
    }

    pub async fn lock(&mut self) {
        self.run("BEGIN IMMEDIATE").await;
    }

    pub async fn unlock(&mut self) {
        self.run("ROLLBACK").await;
    }
}
