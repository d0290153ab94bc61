//! The suite on PostgreSQL, and what only PostgreSQL does.

mod proxy;

use std::time::Duration;

use sqlx::pool::PoolOptions;
use tinylinks::Database;
use tokio::task::JoinSet;

use self::proxy::{Proxy, Sever};
use self::suite::fixture::{Fixture, location};
use crate::probe::with_sources;

macro_rules! tests {
    ($($name:ident)*) => {
        mod test {$(
            #[tokio::test(flavor = "multi_thread", worker_threads = 2)]
            #[ignore = "needs `.ci/postgres`"]
            async fn $name() {
                super::$name().await
            }
        )*}
    };
}

#[path = "suite/mod.rs"]
mod suite;

type Db = sqlx::Postgres;

/// A new, empty database.
pub struct Place {
    url: String,
}

impl Place {
    async fn new() -> Place {
        Place { url: crate::postgres_server::new_database().await }
    }
}

mod sql {
    pub use sqlx::postgres::PgConnectOptions as Options;

    pub const BYTES: &str = "BYTEA";
    pub const READ_ONLY: &str = "read-only transaction";
    pub const ENDS_THE_TRANSACTION: &str = "INSERT INTO items VALUES ('a')";
    pub const LOCK: &str = "BEGIN; LOCK TABLE items IN EXCLUSIVE MODE";
    /// A test cannot fill the server's disk, so this raises what it would.
    pub const FILL: &str = "DO $$ BEGIN RAISE disk_full; END $$";
    pub const GOLDEN_SCHEMA: &str = include_str!("golden_postgres.sql");

    pub fn impatient(options: Options) -> Options {
        options.options([("lock_timeout", "10ms")])
    }

    pub fn patient(options: Options) -> Options {
        options.options([("lock_timeout", "120s")])
    }

    pub fn small(options: Options) -> Options {
        options
    }

    pub async fn endless_conflict(_: &super::Place) -> ((), &'static str) {
        ((), "DO $$ BEGIN RAISE serialization_failure; END $$")
    }
}

async fn behind_a_proxy() -> (Fixture, Proxy) {
    let proxy = Proxy::start().await;
    let pool = PoolOptions::new().acquire_timeout(Duration::from_secs(3));
    (Fixture::with(pool, |options| proxy.before(options)).await, proxy)
}

async fn a_database_that_is_down_gives_a_503_until_it_is_back() {
    let (site, mut proxy) = behind_a_proxy().await;
    let token = site.token("Once").await;
    proxy.stop().await;
    let (form, page) = tokio::join!(site.post(&token, "add a"), site.read("count"));
    assert_eq!([form.status(), page.status()], [503; 2]);
    site.probe.assert_reported("refused");

    proxy.resume().await;
    assert_eq!(site.post(&token, "add a").await.status(), 200);
    assert_eq!(site.read("count").await.status(), 200);
}

async fn a_connection_that_is_lost_before_the_commit_saves_nothing() {
    let (site, proxy) = behind_a_proxy().await;
    for statement in ["VALUES ('b')", "SAVEPOINT", "INSERT INTO tinylinks_submissions"] {
        proxy.sever(Sever::After(statement));
        assert_eq!(site.submit("add a\nadd b\nmail ada").await.status(), 503, "{statement}");
        site.assert_nothing_saved().await;
    }
    let ended = site.submit("add a\nwrite SELECT pg_terminate_backend(pg_backend_pid())").await;
    assert_eq!(ended.status(), 503);
    site.assert_nothing_saved().await;
    assert!(site.probe.notes().is_empty());
}

async fn a_commit_with_no_answer_says_so_and_is_not_tried_again() {
    for (sever, saved) in [(Sever::Before("COMMIT"), 0), (Sever::After("COMMIT"), 1)] {
        let (site, proxy) = behind_a_proxy().await;
        let (token, script) = (site.token("Once").await, "note try\nadd a\nlog sent\nredirect /a");
        proxy.sever(sever);
        let reply = site.post(&token, script).await;
        assert_eq!(reply.status(), 500);
        assert!(reply.body().contains("not known whether your change was saved"));
        assert_eq!((site.probe.notes(), site.items().await.len()), (vec!["try".into()], saved));

        assert_eq!(location(&site.post(&token, script).await), "/a");
        assert_eq!(site.items().await, ["a"]);
    }
}

/// Both write before either commits, so only the `COMMIT` of the second can fail.
async fn a_conflict_at_the_commit_is_tried_again() {
    let site = Fixture::new().await;
    let token = site.token("Again").await;
    let script = |item| format!("abort_unless_empty\nadd {item}\nmeet");
    let (one, other) = (script("a"), script("b"));
    let (one, other) = tokio::join!(site.post(&token, &one), site.post(&token, &other));
    assert_eq!(one.status().as_u16() + other.status().as_u16(), 200 + 422);
}

async fn a_deadlock_is_tried_again() {
    let site = Fixture::new().await;
    site.execute("INSERT INTO items VALUES ('a'), ('b')").await;
    let lock = |item| format!("write SELECT FROM items WHERE name = '{item}' FOR UPDATE");
    let script = |first, second| format!("note try\n{}\nmeet\n{}", lock(first), lock(second));
    let (one, other) = (script("a", "b"), script("b", "a"));
    let (one, other) = tokio::join!(site.submit(&one), site.submit(&other));
    assert_eq!([one.status(), other.status()], [200; 2]);
    assert!(site.probe.count("try") > 2);
}

/// Each waits for the other with its transaction open. The default level must make no difference.
async fn unrelated_forms_are_never_in_conflict() {
    let strict = |options: sql::Options| {
        options.options([("default_transaction_isolation", "serializable")])
    };
    let (site, mut users) = (Fixture::with(PoolOptions::new(), strict).await, JoinSet::new());
    for user in 0..8 {
        let site = site.clone();
        users.spawn(async move {
            for round in 0..25 {
                let (own, other) = (format!("{user} {round}"), format!("{} {round}", user ^ 1));
                let script = format!("note try\nadd {own}\nnote {own}\nuntil {other}");
                assert_eq!(site.submit(&script).await.status(), 200);
            }
        });
    }
    users.join_all().await;
    assert_eq!((site.probe.count("try"), site.records().await), (200, 200));
}

async fn no_run_waits_for_a_lock_for_ever() {
    for (change, timeout) in [(sql::small as fn(_) -> _, "5s"), (sql::patient, "2min")] {
        let site = Fixture::with(PoolOptions::new(), change).await;
        site.submit("show SHOW lock_timeout").await;
        site.read("show SHOW lock_timeout").await;
        assert_eq!(site.probe.notes(), [timeout; 2]);
    }
}

async fn a_role_that_cannot_make_tables_needs_the_migration() {
    let site = Fixture::new().await;
    let role = format!("role_{:x}", rand::random::<u64>());
    site.execute(&format!("CREATE ROLE {role} LOGIN PASSWORD 'tea'; REVOKE ALL ON SCHEMA public FROM PUBLIC; GRANT USAGE ON SCHEMA public TO {role}")).await;
    let url = format!("postgres://{role}:tea@{}", site.place.url.split_once('@').unwrap().1);
    site.execute("DROP TABLE tinylinks_submissions").await;
    let error = Database::<Db>::connect(&url).await.unwrap_err();
    assert!(error.to_string().contains("permission denied"), "{error}");

    site.execute(Database::<Db>::SCHEMA).await;
    site.execute(&format!("GRANT SELECT, INSERT, DELETE ON tinylinks_submissions TO {role}")).await;
    Database::<Db>::connect(&url).await.unwrap();
}

async fn a_refusal_at_the_start_names_its_cause_and_not_the_password() {
    let url = Place::new().await.url;
    let (login, place) = url.split_once('@').unwrap();
    let password = login.rsplit_once(':').unwrap().1;
    for (url, cause) in [
        (format!("{login}x@{place}"), "password authentication failed"),
        (format!("{url}x"), "does not exist"),
    ] {
        let error = Database::<Db>::connect(&url).await.unwrap_err();
        let shown = format!("{} {error:?}", with_sources(&error));
        assert!(shown.contains(cause) && !shown.contains(password), "{shown}");
    }
    assert_eq!(
        format!("{:?}", Database::<Db>::connect(&url).await.unwrap()),
        "Database<PostgreSQL>"
    );
}

tests! {
    a_database_that_is_down_gives_a_503_until_it_is_back
    a_connection_that_is_lost_before_the_commit_saves_nothing
    a_commit_with_no_answer_says_so_and_is_not_tried_again
    a_conflict_at_the_commit_is_tried_again
    a_deadlock_is_tried_again
    unrelated_forms_are_never_in_conflict
    no_run_waits_for_a_lock_for_ever
    a_role_that_cannot_make_tables_needs_the_migration
    a_refusal_at_the_start_names_its_cause_and_not_the_password
}
