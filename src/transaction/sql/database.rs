//! The database that `extern transaction` names.

use std::any::Any;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use sqlx::pool::PoolOptions;
use sqlx::{Connection, Pool};

use super::attempt::lease;
use super::dialect::Dialect;
use super::pools::Pools;
use super::url;
use crate::transaction::binding::{Leasing, Transactional};
use crate::transaction::work::Store;

/// The kinds of [`Database`]: sqlx's `Sqlite` and `Postgres`, each with its feature.
pub trait Driver: sqlx::Database + Dialect {}

impl<DB: Dialect> Driver for DB {}

/// A database on which each run of a program is one transaction. It is cheap to clone.
///
/// A program names it with `extern transaction db;`. [The manual](crate::manual::transactions) has
/// what is then promised. It needs a tokio runtime.
pub struct Database<DB: Driver>(Arc<Pools<DB>>);

impl<DB: Driver> Database<DB> {
    /// The SQL that makes the library's one table, for those who run their own migrations.
    ///
    /// Connecting runs it only if the table is missing.
    pub const SCHEMA: &'static str = DB::SCHEMA;

    /// Connects to a URL such as `sqlite://site.db?mode=rwc` or `postgres://user@host/site`.
    ///
    /// The pools have sqlx's defaults, except that a run waits 10 seconds for a connection.
    ///
    /// # Errors
    ///
    /// If the URL is wrong, and as for [`connect_with`](Self::connect_with). No error holds the password.
    pub async fn connect(url: &str) -> sqlx::Result<Self> {
        let pool = PoolOptions::new().acquire_timeout(Duration::from_secs(10));
        Self::connect_with(pool, url::parse::<DB>(url)?).await
    }

    /// Opens two pools with these options: one for runs that only read, and one for all else.
    ///
    /// SQLite is put in WAL mode. A database in memory cannot be, so a temporary file stands in
    /// for it, until the last clone of this is dropped. Its connections are not tested before use.
    ///
    /// # Errors
    ///
    /// If the database cannot be reached, or the library's table is missing and cannot be made.
    pub async fn connect_with(
        pool: PoolOptions<DB>,
        options: <DB::Connection as Connection>::Options,
    ) -> sqlx::Result<Self> {
        Ok(Database(Arc::new(Pools::connect(pool, options).await?)))
    }

    /// The pool that can write, for migrations and for Rust outside the program.
    pub fn pool(&self) -> &Pool<DB> {
        &self.0.writers
    }

    /// The pool of the runs that only read. A query on it never queues behind writers.
    ///
    /// Do not write through it. SQLite refuses that, and PostgreSQL does only inside a run.
    pub fn read_pool(&self) -> &Pool<DB> {
        &self.0.readers
    }

    /// Waits for the transactions that are running, and closes both pools.
    pub async fn close(&self) {
        // A writer may still need a reader, to look for its record.
        self.0.writers.close().await;
        self.0.readers.close().await;
    }
}

impl<DB: Driver> Clone for Database<DB> {
    fn clone(&self) -> Self {
        Database(self.0.clone())
    }
}

impl<DB: Driver> fmt::Debug for Database<DB> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Database<{}>", DB::NAME)
    }
}

#[diagnostic::do_not_recommend]
impl<DB: Driver> Transactional for Database<DB> {
    type Connection = DB::Connection;

    fn into_store(self) -> Arc<dyn Store> {
        self.0
    }

    fn lease(transaction: Option<&dyn Any>) -> Leasing<DB::Connection> {
        lease::<DB>(transaction)
    }
}
