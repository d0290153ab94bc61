//! Where sessions are kept. Nearly every request loads one, so that must not queue behind writers.

use async_trait::async_trait;
use sqlx::Sqlite;
use tower_sessions::session::{Id, Record};
use tower_sessions::session_store::Result;
use tower_sessions::{ExpiredDeletion, SessionStore};
use tower_sessions_sqlx_store::SqliteStore;

#[derive(Clone, Debug)]
pub struct Sessions {
    reader: SqliteStore,
    writer: SqliteStore,
}

impl Sessions {
    /// Makes their table if it is missing, and removes those that have expired.
    pub async fn open(db: &tinylinks::Database<Sqlite>) -> anyhow::Result<Sessions> {
        let writer = SqliteStore::new(db.pool().clone());
        writer.migrate().await?;
        writer.delete_expired().await?;
        Ok(Sessions { reader: SqliteStore::new(db.read_pool().clone()), writer })
    }
}

#[async_trait]
impl SessionStore for Sessions {
    async fn load(&self, id: &Id) -> Result<Option<Record>> {
        self.reader.load(id).await
    }

    async fn create(&self, record: &mut Record) -> Result<()> {
        self.writer.create(record).await
    }

    async fn save(&self, record: &Record) -> Result<()> {
        self.writer.save(record).await
    }

    async fn delete(&self, id: &Id) -> Result<()> {
        self.writer.delete(id).await
    }
}
