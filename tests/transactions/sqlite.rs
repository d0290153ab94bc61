//! The suite on SQLite, and what only SQLite does.

use sqlx::Executor;
use tinylinks::{Database, tinylinks};

use self::suite::fixture::Fixture;

macro_rules! tests {
    ($($name:ident)*) => {
        mod test {$(
            #[tokio::test(flavor = "multi_thread", worker_threads = 2)]
            async fn $name() {
                super::$name().await
            }
        )*}
    };
}

#[path = "suite/mod.rs"]
mod suite;

type Db = sqlx::Sqlite;

/// A new, empty database.
pub struct Place {
    url: String,
    _folder: tempfile::TempDir,
}

impl Place {
    async fn new() -> Place {
        let folder = tempfile::tempdir().unwrap();
        Place {
            url: format!("sqlite://{}/site.db?mode=rwc", folder.path().display()),
            _folder: folder,
        }
    }
}

mod sql {
    use std::time::Duration;

    pub use sqlx::sqlite::SqliteConnectOptions as Options;
    use sqlx::{Connection, Executor, SqliteConnection};

    pub const BYTES: &str = "BLOB";
    pub const READ_ONLY: &str = "readonly database";
    pub const ENDS_THE_TRANSACTION: &str = "INSERT OR ROLLBACK INTO items VALUES ('a')";
    pub const LOCK: &str = "BEGIN IMMEDIATE";
    pub const FILL: &str = "INSERT INTO items VALUES (zeroblob(1000000))";
    pub const GOLDEN_SCHEMA: &str = include_str!("golden_sqlite.sql");

    pub fn impatient(options: Options) -> Options {
        options.busy_timeout(Duration::from_millis(10))
    }

    pub fn patient(options: Options) -> Options {
        options.busy_timeout(Duration::from_secs(120))
    }

    pub fn small(options: Options) -> Options {
        options.pragma("max_page_count", "50")
    }

    /// A statement that is in conflict for as long as the connection is kept.
    pub async fn endless_conflict(place: &super::Place) -> (SqliteConnection, &'static str) {
        let mut holder = SqliteConnection::connect(&place.url).await.unwrap();
        holder.execute(LOCK).await.unwrap();
        (holder, "DELETE FROM items")
    }
}

#[tokio::test]
async fn a_caught_error_that_leaves_the_transaction_alive_commits() {
    let site = Fixture::new().await;
    assert_eq!(
        site.submit("add a\ncaught INSERT INTO items VALUES ('a')\nadd b").await.status(),
        200
    );
    assert_eq!(site.items().await, ["a", "b"]);
}

#[tokio::test]
async fn an_extern_cannot_commit_half_of_a_run() {
    let site = Fixture::new().await;
    assert_eq!(site.submit("add a\nwrite COMMIT\nadd b").await.status(), 500);
    site.assert_nothing_saved().await;
}

/// If it began deferred, the pool's write would go through, and the run be in conflict again.
#[tokio::test]
async fn a_second_try_takes_the_lock_first() {
    let site = Fixture::with(Default::default(), sql::impatient).await;
    let reply = site.submit("count\nelsewhere INSERT INTO items VALUES (random())\nadd a").await;
    assert_eq!(reply.status(), 500);
    site.probe.assert_reported("database is locked");
    assert_eq!(site.probe.notes(), ["count 0", "count 1"]);
}

#[tokio::test]
async fn a_database_in_memory_is_like_any_other() {
    for _ in 0..2 {
        let db = Database::<Db>::connect("sqlite::memory:").await.unwrap();
        db.pool().execute("CREATE TABLE items (name TEXT)").await.unwrap();
        let site = tinylinks! {
            extern transaction db;
            extern async fun add() { db.execute("INSERT INTO items VALUES ('a')").await?; }
            extern async fun count() -> int {
                sqlx::query_scalar("SELECT count(*) FROM items").fetch_one(db).await?
            }
            <p>{count()} {form([], { add(); <p/> })} {href({ add(); <p/> })}</p>
        };
        let page = site.run_async().await.unwrap();
        page.forms()[0].submit_async(&[]).await.unwrap();
        assert!(page.links()[0].follow_async().await.is_err());
        assert!(site.run_async().await.unwrap().to_string().starts_with("<p>1"));
    }
}
