//! Opens the database, and sets it up if it is new. Several replicas may do so at once.

mod sessions;

use std::time::Duration;

use anyhow::Context;
use sqlx::sqlite::{SqliteConnectOptions, SqlitePoolOptions};
use sqlx::{Sqlite, SqliteExecutor, SqlitePool};
use tinylinks::serve::Key;

use crate::{Settings, passwords};
use sessions::Sessions;

/// The users that a database with samples starts with.
pub const SAMPLE_ACCOUNTS: [&str; 3] = ["demo-owner", "demo-member", "demo-guest"];
/// The password of each of them.
pub const SAMPLE_PASSWORD: &str = "demo-password";

/// How long a request waits for a connection, and for the write lock.
const PATIENCE: Duration = Duration::from_secs(10);

/// What the queries run on.
pub type Db = tinylinks::Database<Sqlite>;

/// All of a tracker's state: its content, its sessions and its sealing key.
#[derive(Debug)]
pub struct Database {
    pub(crate) db: Db,
    pub(crate) sessions: Sessions,
    pub(crate) key: Key,
    has_samples: bool,
}

impl Database {
    /// Opens the file that the settings name, and removes the sessions that have expired.
    pub async fn open(settings: &Settings) -> anyhow::Result<Database> {
        let file = SqliteConnectOptions::new()
            .filename(&settings.database)
            .create_if_missing(true)
            .busy_timeout(PATIENCE);
        let db = Db::connect_with(SqlitePoolOptions::new().acquire_timeout(PATIENCE), file).await?;
        if is_new(db.pool()).await? {
            set_up(db.pool(), settings).await?;
        }

        let site = sqlx::query_as("SELECT sealing_key, has_samples FROM site");
        let (key, has_samples): (Vec<u8>, bool) = site.fetch_one(db.pool()).await?;
        let key = Key::from_bytes(key.try_into().ok().context("its sealing key is damaged")?);
        Ok(Database { sessions: Sessions::open(&db).await?, db, key, has_samples })
    }

    /// Whether it was made with the sample accounts.
    pub fn has_samples(&self) -> bool {
        self.has_samples
    }

    /// Waits for the queries that are running.
    pub async fn close(self) {
        self.db.close().await;
    }
}

async fn is_new(db: impl SqliteExecutor<'_>) -> anyhow::Result<bool> {
    match sqlx::query_scalar("PRAGMA user_version").fetch_one(db).await? {
        0 => Ok(true),
        1 => Ok(false),
        other => anyhow::bail!("its schema has version {other}, and this tracker knows 1"),
    }
}

async fn set_up(pool: &SqlitePool, settings: &Settings) -> anyhow::Result<()> {
    let sample_hash = passwords::hash(SAMPLE_PASSWORD.to_owned()).await?;
    let mut db = pool.begin_with("BEGIN IMMEDIATE").await?;
    // Another replica may have had the lock first.
    if !is_new(&mut *db).await? {
        return Ok(());
    }

    sqlx::raw_sql(include_str!("schema.sql")).execute(&mut *db).await?;
    sqlx::query("INSERT INTO site (sealing_key, has_samples) VALUES (?, ?)")
        .bind(rand::random::<[u8; 32]>().as_slice())
        .bind(settings.samples)
        .execute(&mut *db)
        .await?;

    if settings.samples {
        for name in SAMPLE_ACCOUNTS {
            sqlx::query("INSERT INTO users (name, password_hash) VALUES (?, ?)")
                .bind(name)
                .bind(sample_hash.to_string())
                .execute(&mut *db)
                .await?;
        }
        sqlx::raw_sql(include_str!("samples.sql")).execute(&mut *db).await?;
    }
    Ok(db.commit().await?)
}
