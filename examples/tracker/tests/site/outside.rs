//! A connection to a tracker's database that is not the tracker's own.

use std::path::Path;
use std::time::Duration;

use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{ConnectOptions, SqliteConnection};

use crate::fixture::{FILE, Tracker};

impl Tracker {
    pub async fn outside(&self) -> Outside {
        Outside::connect(self.folder.path()).await
    }
}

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

    /// Until the count is not 0.
    pub async fn wait_for(&mut self, sql: &'static str) {
        for _ in 0..3000 {
            if self.count(sql).await != 0 {
                return;
            }
            tokio::time::sleep(Duration::from_millis(10)).await;
        }
        panic!("it stays 0: {sql}");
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
