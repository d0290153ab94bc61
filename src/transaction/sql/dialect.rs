//! What differs from one database to another.

use std::error::Error as StdError;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use sqlx::error::DatabaseError;
use sqlx::{Connection, SqlStr};

use super::error::Error;
use super::records::{Query, Records};

pub type Options<DB> = <<DB as sqlx::Database>::Connection as Connection>::Options;

/// What a transaction is begun for.
#[derive(Clone, Copy, PartialEq)]
pub enum Begin {
    /// It reads one snapshot, and cannot write.
    Read,
    /// It is serializable.
    Write,
    /// The same, after a conflict.
    WriteAgain,
    /// The library tends its table, and must put no run in conflict by what it reads.
    Upkeep,
}

/// What an error says of trying again.
#[derive(Clone, Copy, PartialEq)]
pub enum Trouble {
    /// Another transaction was in the way, so the next try may work.
    Conflict,
    /// The database is down, full or locked. It may work later.
    Unavailable,
    Other,
}

/// How a database is to be connected to.
pub struct Prepared<DB: Dialect> {
    pub writers: Options<DB>,
    pub readers: Options<DB>,
    pub setup: DB::Setup,
}

/// Shared with a database that can end a transaction by itself, and then go on with none.
#[derive(Default)]
pub struct Watch {
    /// Until it is set, the database must refuse every commit.
    pub may_commit: AtomicBool,
    pub has_rolled_back: AtomicBool,
}

pub trait Dialect: Records {
    /// Makes the library's table.
    const SCHEMA: &'static str;

    /// Whether a connection can break while it is idle, and so is worth a test before each use.
    const IS_REMOTE: bool;

    /// Whether a lone `SELECT` needs a `BEGIN`, so as not to take the isolation and the timeouts that are the default.
    const BEGINS_TO_LOOK: bool;

    /// What is settled at the first connection.
    type Setup: Send + Sync;

    /// Connects once with no pool, which would hide the cause of a failure behind its timeout.
    fn prepare(options: Options<Self>) -> impl Query<Prepared<Self>>;

    fn begin_statement(setup: &Self::Setup, begin: Begin) -> SqlStr;

    /// Has the database heed and inform `watch`, if it needs one.
    fn watch(connection: &mut Self::Connection, watch: &Arc<Watch>) -> impl Query<()>;

    /// Waits for all that was sent. `false` if the database says that the transaction cannot commit.
    fn is_alive(connection: &mut Self::Connection) -> impl Query<bool>;

    fn trouble(error: &dyn DatabaseError) -> Trouble;

    /// Whether a `COMMIT` that got this answer has certainly not happened.
    fn is_refusal(error: &dyn DatabaseError) -> bool;
}

impl Trouble {
    /// An extern may have wrapped the database's error in its own, so this looks at each source.
    pub fn of<DB: Dialect>(error: &(dyn StdError + 'static)) -> Trouble {
        let mut trouble = Trouble::Other;
        for error in std::iter::successors(Some(error), |&error| error.source()) {
            // `anyhow` and `#[error(transparent)]` hide sqlx's own error, but not its source.
            if let Some(error) = error.downcast_ref::<Box<dyn DatabaseError>>() {
                return Some(DB::trouble(&**error))
                    .filter(|&found| found != Trouble::Other)
                    .unwrap_or(trouble);
            }
            if matches!(error.downcast_ref(), Some(Error::NoConnection(_)))
                || matches!(error.downcast_ref(), Some(sqlx::Error::Io(_)))
            {
                trouble = Trouble::Unavailable;
            }
        }
        trouble
    }
}
