//! PostgreSQL. Its codes are those of <https://www.postgresql.org/docs/current/errcodes-appendix.html>.

use std::sync::Arc;

use sqlx::error::DatabaseError;
use sqlx::postgres::{PgConnectOptions, PgDatabaseError, PgSeverity};
use sqlx::{AssertSqlSafe, ConnectOptions, Connection, Executor, PgConnection, Postgres};
use sqlx::{SqlSafeStr, SqlStr};

use super::dialect::{Begin, Dialect, Prepared, Trouble, Watch};

const SERIALIZATION_FAILURE: &str = "40001";
const DEADLOCK_DETECTED: &str = "40P01";
const STATEMENT_COMPLETION_UNKNOWN: &str = "40003";
const LOCK_NOT_AVAILABLE: &str = "55P03";
const NO_ACTIVE_TRANSACTION: &str = "25P01";
const IN_FAILED_TRANSACTION: &str = "25P02";
const IDLE_IN_TRANSACTION_TIMEOUT: &str = "25P03";
/// Connection exceptions, insufficient resources, operator intervention and system errors.
const UNAVAILABLE_CLASSES: [&str; 4] = ["08", "53", "57", "58"];

pub struct Setup {
    /// Without one, a run would wait for a lock for ever.
    has_lock_timeout: bool,
}

impl Dialect for Postgres {
    const SCHEMA: &'static str = "\
CREATE TABLE IF NOT EXISTS tinylinks_submissions (
    digest BYTEA PRIMARY KEY,
    redirect TEXT,
    expires BIGINT NOT NULL
);
CREATE INDEX IF NOT EXISTS tinylinks_submissions_expires ON tinylinks_submissions (expires);
";

    const IS_REMOTE: bool = true;
    const BEGINS_TO_LOOK: bool = true;

    type Setup = Setup;

    async fn prepare(options: PgConnectOptions) -> sqlx::Result<Prepared<Postgres>> {
        let mut connection = options.connect().await?;
        let query = sqlx::query_scalar("SELECT current_setting('lock_timeout') <> '0'");
        let setup = Setup { has_lock_timeout: query.fetch_one(&mut connection).await? };
        connection.close().await?;
        Ok(Prepared { readers: options.clone(), writers: options, setup })
    }

    fn begin_statement(setup: &Setup, begin: Begin) -> SqlStr {
        let mode = match begin {
            Begin::Read => "REPEATABLE READ READ ONLY",
            Begin::Write | Begin::WriteAgain => "SERIALIZABLE",
            Begin::Upkeep => "READ COMMITTED",
        };
        let timeout = if setup.has_lock_timeout { "" } else { "; SET LOCAL lock_timeout = '5s'" };
        AssertSqlSafe(format!("BEGIN ISOLATION LEVEL {mode}{timeout}")).into_sql_str()
    }

    /// After an error it refuses every statement, so there is nothing to watch for.
    async fn watch(_: &mut PgConnection, _: &Arc<Watch>) -> sqlx::Result<()> {
        Ok(())
    }

    /// It answers the `COMMIT` of a failed transaction with a rollback, which sqlx takes for success.
    async fn is_alive(connection: &mut PgConnection) -> sqlx::Result<bool> {
        match connection.execute("SAVEPOINT tinylinks; RELEASE tinylinks").await {
            Err(sqlx::Error::Database(error))
                if matches!(
                    error.code().as_deref(),
                    Some(NO_ACTIVE_TRANSACTION | IN_FAILED_TRANSACTION)
                ) =>
            {
                Ok(false)
            }
            outcome => outcome.map(|_| true),
        }
    }

    fn trouble(error: &dyn DatabaseError) -> Trouble {
        match &*error.code().unwrap_or_default() {
            SERIALIZATION_FAILURE | DEADLOCK_DETECTED => Trouble::Conflict,
            LOCK_NOT_AVAILABLE | IDLE_IN_TRANSACTION_TIMEOUT => Trouble::Unavailable,
            code if UNAVAILABLE_CLASSES.iter().any(|class| code.starts_with(class)) => {
                Trouble::Unavailable
            }
            _ => Trouble::Other,
        }
    }

    /// An `ERROR` aborts the transaction. A `FATAL` ends the session, perhaps after the commit.
    /// A pooler reports a server that it has lost as a connection exception.
    fn is_refusal(error: &dyn DatabaseError) -> bool {
        error.try_downcast_ref::<PgDatabaseError>().is_some_and(|error| {
            error.severity() == PgSeverity::Error
                && error.code() != STATEMENT_COMPLETION_UNKNOWN
                && !error.code().starts_with("08")
        })
    }
}
