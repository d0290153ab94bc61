//! Opens the database, and sets it up if it is new or old. Several replicas may do so at once.

mod migrations;
pub mod search;

use std::time::Duration;

use anyhow::Context;
use sqlx::sqlite::{SqliteConnectOptions, SqlitePoolOptions};
use sqlx::{Sqlite, SqliteConnection, SqlitePool};
use tinylinks::serve::Key;

use crate::Settings;
use crate::passwords::{self, PasswordHash};
use migrations::Version;

/// The users that a database with samples starts with.
pub const SAMPLE_ACCOUNTS: [&str; 3] = ["demo-owner", "demo-member", "demo-guest"];
/// The password of each of them.
pub const SAMPLE_PASSWORD: &str = "demo-password";

/// How long a request waits for a connection, and for the write lock.
const PATIENCE: Duration = Duration::from_secs(10);

/// What the queries run on.
pub type Db = tinylinks::Database<Sqlite>;

/// All of a tracker's state: its content, its logins and its sealing key.
#[derive(Debug)]
pub struct Database {
    pub(crate) db: Db,
    pub(crate) key: Key,
    has_samples: bool,
}

impl Database {
    /// Opens the file that the settings name, and brings its schema up to date.
    pub async fn open(settings: &Settings) -> anyhow::Result<Database> {
        let file = SqliteConnectOptions::new()
            .filename(&settings.database)
            .create_if_missing(true)
            .busy_timeout(PATIENCE);
        let db = Db::connect_with(SqlitePoolOptions::new().acquire_timeout(PATIENCE), file).await?;
        if Version::of(db.pool()).await? != Version::LATEST {
            set_up(db.pool(), settings).await?;
        }

        let site = sqlx::query_as("SELECT sealing_key, has_samples FROM site");
        let (key, has_samples): (Vec<u8>, bool) = site.fetch_one(db.pool()).await?;
        let key = Key::from_bytes(key.try_into().ok().context("its sealing key is damaged")?);
        Ok(Database { db, key, has_samples })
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

/// It is one transaction, so a failure leaves the database as it was.
async fn set_up(pool: &SqlitePool, settings: &Settings) -> anyhow::Result<()> {
    let sample_hash = passwords::hash(SAMPLE_PASSWORD.to_owned()).await?;
    let mut db = pool.begin_with("BEGIN IMMEDIATE").await?;
    if migrations::run(&mut db).await? == Version::EMPTY {
        sqlx::query("INSERT INTO site (sealing_key, has_samples) VALUES (?, ?)")
            .bind(rand::random::<[u8; 32]>().as_slice())
            .bind(settings.samples)
            .execute(&mut *db)
            .await?;
        if settings.samples {
            add_samples(&mut db, &sample_hash).await?;
        }
    }
    search::catch_up(&mut db).await?;
    Ok(db.commit().await?)
}

async fn add_samples(db: &mut SqliteConnection, hash: &PasswordHash) -> sqlx::Result<()> {
    for name in SAMPLE_ACCOUNTS {
        sqlx::query("INSERT INTO users (name, password_hash) VALUES (?, ?)")
            .bind(name)
            .bind(hash.to_string())
            .execute(&mut *db)
            .await?;
    }
    sqlx::raw_sql(include_str!("samples.sql")).execute(db).await.map(drop)
}
