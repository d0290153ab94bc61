//! SQLite. Its codes are those of <https://sqlite.org/rescode.html>.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::time::Duration;

use sqlx::error::DatabaseError;
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqliteSynchronous};
use sqlx::{ConnectOptions, Connection, SqlSafeStr, SqlStr, Sqlite, SqliteConnection};
use tempfile::TempDir;

use super::dialect::{Begin, Dialect, Prepared, Trouble, Watch};

const BUSY: u32 = 5;
const NOMEM: u32 = 7;
const READONLY: u32 = 8;
const IOERR: u32 = 10;
const FULL: u32 = 13;
const CANTOPEN: u32 = 14;
const PROTOCOL: u32 = 15;
const CONSTRAINT: u32 = 19;

/// sqlx gives the extended code, whose low byte this is.
fn primary_code(error: &dyn DatabaseError) -> Option<u32> {
    Some(error.code()?.parse::<u32>().ok()? & 0xff)
}

impl Dialect for Sqlite {
    const SCHEMA: &'static str = "\
CREATE TABLE IF NOT EXISTS tinylinks_submissions (
    digest BLOB PRIMARY KEY,
    redirect TEXT,
    expires INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS tinylinks_submissions_expires ON tinylinks_submissions (expires);
";

    const IS_REMOTE: bool = false;
    const BEGINS_TO_LOOK: bool = false;

    /// Holds the file that stands in for a database in memory.
    type Setup = Option<TempDir>;

    async fn prepare(options: SqliteConnectOptions) -> sqlx::Result<Prepared<Sqlite>> {
        // Only so do readers have a snapshot of their own, and never wait for a writer.
        let mut writers = options.journal_mode(SqliteJournalMode::Wal).shared_cache(false);
        let mut connection = connect(&writers).await?;
        let file = sqlx::query_scalar("SELECT file FROM pragma_database_list WHERE name = 'main'");
        let file: String = file.fetch_one(&mut connection).await?;
        connection.close().await?;

        // A database in memory has no write-ahead log.
        let setup = file.is_empty().then(TempDir::new).transpose()?;
        if let Some(folder) = &setup {
            writers = writers
                .in_memory(false)
                .filename(folder.path().join("memory.db"))
                .create_if_missing(true)
                .synchronous(SqliteSynchronous::Off);
        }
        Ok(Prepared { readers: writers.clone().pragma("query_only", "ON"), writers, setup })
    }

    fn begin_statement(_: &Self::Setup, begin: Begin) -> SqlStr {
        // A transaction that has read cannot wait for the write lock. One that takes it first can.
        match begin {
            Begin::Read | Begin::Write => "BEGIN DEFERRED".into_sql_str(),
            Begin::WriteAgain | Begin::Upkeep => "BEGIN IMMEDIATE".into_sql_str(),
        }
    }

    /// A full disk or `RAISE(ROLLBACK)` ends the transaction, and each later statement would commit
    /// by itself. The hooks stay until the next run replaces them, but allow all once this one is over.
    async fn watch(connection: &mut SqliteConnection, watch: &Arc<Watch>) -> sqlx::Result<()> {
        let (mut handle, heeded, informed) =
            (connection.lock_handle().await?, watch.clone(), watch.clone());
        handle.set_commit_hook(move || heeded.may_commit.load(SeqCst));
        handle.set_rollback_hook(move || informed.has_rolled_back.store(true, SeqCst));
        Ok(())
    }

    async fn is_alive(connection: &mut SqliteConnection) -> sqlx::Result<bool> {
        connection.ping().await.map(|()| true)
    }

    fn trouble(error: &dyn DatabaseError) -> Trouble {
        match primary_code(error) {
            Some(BUSY) => Trouble::Conflict,
            Some(NOMEM | IOERR | FULL | CANTOPEN | PROTOCOL) => Trouble::Unavailable,
            _ => Trouble::Other,
        }
    }

    /// After an I/O error, the frame that commits may be in the log all the same.
    fn is_refusal(error: &dyn DatabaseError) -> bool {
        matches!(primary_code(error), Some(BUSY | READONLY | FULL | CONSTRAINT))
    }
}

/// The switch to a write-ahead log ignores the busy timeout when two replicas make it at once.
async fn connect(options: &SqliteConnectOptions) -> sqlx::Result<SqliteConnection> {
    let start = tokio::time::Instant::now();
    loop {
        match options.connect().await {
            Err(sqlx::Error::Database(error))
                if primary_code(&*error) == Some(BUSY) && start.elapsed().as_secs() < 5 =>
            {
                tokio::time::sleep(Duration::from_millis(rand::random_range(10..50))).await;
            }
            outcome => return outcome,
        }
    }
}
