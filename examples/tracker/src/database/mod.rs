//! Opens the database, and sets it up if it is new. Several replicas may do so at once.

use std::path::Path;
use std::time::Duration;

use anyhow::Context;
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode};
use sqlx::{SqliteConnection, SqlitePool, SqliteTransaction};
use tinylinks::serve::Key;
use tower_sessions::ExpiredDeletion;
use tower_sessions_sqlx_store::SqliteStore;

use crate::{Settings, passwords};

/// The users that a database with samples starts with.
pub const SAMPLE_ACCOUNTS: [&str; 3] = ["demo-owner", "demo-member", "demo-guest"];
/// The password of each of them.
pub const SAMPLE_PASSWORD: &str = "demo-password";

/// All of a tracker's state: its content, its sessions and its sealing key.
#[derive(Debug)]
pub struct Database {
    pool: SqlitePool,
    key: Key,
    has_samples: bool,
}

impl Database {
    /// Opens the file that the settings name, and removes the sessions that have expired.
    pub async fn open(settings: &Settings) -> anyhow::Result<Database> {
        let pool = connect(&settings.database).await?;

        let mut transaction = begin_writing(&pool).await?;
        match sqlx::query_scalar("PRAGMA user_version").fetch_one(&mut *transaction).await? {
            0 => set_up(&mut transaction, settings).await?,
            1 => {}
            other => anyhow::bail!("its schema has version {other}, and this tracker knows 1"),
        }
        transaction.commit().await?;

        let (key, has_samples): (Vec<u8>, bool) =
            sqlx::query_as("SELECT sealing_key, has_samples FROM site").fetch_one(&pool).await?;
        let key = Key::from_bytes(key.try_into().ok().context("its sealing key is damaged")?);
        let database = Database { pool, key, has_samples };
        database.sessions().migrate().await?;
        database.sessions().delete_expired().await?;
        Ok(database)
    }

    /// Whether it was made with the sample accounts.
    pub fn has_samples(&self) -> bool {
        self.has_samples
    }

    /// Waits for the queries that are running.
    pub async fn close(self) {
        self.pool.close().await;
    }

    pub(crate) fn pool(&self) -> SqlitePool {
        self.pool.clone()
    }

    pub(crate) fn key(&self) -> Key {
        self.key.clone()
    }

    pub(crate) fn sessions(&self) -> SqliteStore {
        SqliteStore::new(self.pool())
    }
}

/// Takes the write lock at the start. A transaction that reads first cannot wait for it later.
pub async fn begin_writing(pool: &SqlitePool) -> sqlx::Result<SqliteTransaction<'static>> {
    pool.begin_with("BEGIN IMMEDIATE").await
}

async fn connect(path: &Path) -> sqlx::Result<SqlitePool> {
    const SQLITE_BUSY: &str = "5";
    let options = SqliteConnectOptions::new()
        .filename(path)
        .create_if_missing(true)
        .journal_mode(SqliteJournalMode::Wal)
        .busy_timeout(Duration::from_secs(10));

    // The switch to WAL ignores the busy timeout when two connections make it at once.
    let mut retries = 0..20;
    loop {
        match SqlitePool::connect_with(options.clone()).await {
            Err(sqlx::Error::Database(error))
                if error.code().as_deref() == Some(SQLITE_BUSY) && retries.next().is_some() =>
            {
                tokio::time::sleep(Duration::from_millis(50)).await;
            }
            outcome => return outcome,
        }
    }
}

async fn set_up(db: &mut SqliteConnection, settings: &Settings) -> anyhow::Result<()> {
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
                .bind(passwords::hash(SAMPLE_PASSWORD.to_owned()).await?)
                .execute(&mut *db)
                .await?;
        }
        sqlx::raw_sql(include_str!("samples.sql")).execute(db).await?;
    }
    Ok(())
}
