//! A database that is locked or full. Each database's own file has the rest.

use std::time::Duration;

use sqlx::pool::PoolOptions;
use sqlx::{Connection, Executor};
use tokio::task::JoinSet;

use super::fixture::Fixture;
use super::{DbConnection, sql};

async fn locked(site: &Fixture) -> DbConnection {
    let mut holder = DbConnection::connect(&site.place.url).await.unwrap();
    holder.execute(sql::LOCK).await.unwrap();
    holder
}

async fn a_locked_database_gives_a_503_until_it_is_free() {
    let site = Fixture::with(PoolOptions::new(), sql::impatient).await;
    let (mut holder, token) = (locked(&site).await, site.token("Once").await);
    let reply = site.post(&token, "add a\nmail ada").await;
    assert_eq!(reply.status(), 503);
    assert_eq!(reply.headers()["retry-after"], "1");
    site.probe.assert_reported("lock");

    holder.execute("ROLLBACK").await.unwrap();
    site.assert_nothing_saved().await;
    assert_eq!(site.post(&token, "add a\nmail ada").await.status(), 200);
    assert_eq!(site.probe.notes(), ["mail ada of 1"]);
}

/// The lock is held until the read is over, so a read that waited for a writer would see it fail.
async fn writers_that_wait_keep_no_reader_waiting() {
    let site = Fixture::with(PoolOptions::new().max_connections(2), sql::patient).await;
    let (mut holder, mut writers) = (locked(&site).await, JoinSet::new());
    for writer in 0..12 {
        let waiting = site.clone();
        writers.spawn(async move { waiting.submit(&format!("note {writer}\nadd {writer}")).await });
        site.probe.until(&writer.to_string()).await;
    }
    assert_eq!(site.read("count").await.status(), 200);
    assert_eq!(site.probe.count("count 0"), 1);
    site.db.read_pool().execute("SELECT * FROM items").await.unwrap();
    holder.execute("ROLLBACK").await.unwrap();
    assert!(writers.join_all().await.iter().all(|reply| reply.status() == 200));
}

async fn a_pool_with_no_free_connection_gives_a_503() {
    let pool = PoolOptions::new().max_connections(1).acquire_timeout(Duration::from_secs(3));
    let site = Fixture::with(pool, |options| options).await;
    let taken = site.db.pool().acquire().await.unwrap();
    assert_eq!(site.submit("add a").await.status(), 503);
    site.probe.assert_reported("pool timed out");
    drop(taken);
    assert_eq!(site.submit("add a").await.status(), 200);
}

async fn a_full_database_gives_a_503_until_it_has_room() {
    let site = Fixture::with(PoolOptions::new().max_connections(1), sql::small).await;
    let script = format!("add a\nwrite {}\nmail ada", sql::FILL);
    assert_eq!(site.submit(&script).await.status(), 503);
    site.probe.assert_reported("full");
    site.assert_nothing_saved().await;
    assert_eq!(site.submit("add a").await.status(), 200);
    assert!(site.probe.notes().is_empty());
}

tests! {
    a_locked_database_gives_a_503_until_it_is_free
    writers_that_wait_keep_no_reader_waiting
    a_pool_with_no_free_connection_gives_a_503
    a_full_database_gives_a_503_until_it_has_room
}
