//! A run that is in conflict starts again.

use tinylinks::Budget;
use tokio::task::JoinSet;

use super::fixture::{Fixture, Reply};
use super::sql;

/// The first try reads, and before it goes on to `rest`, another form commits what it would have seen.
async fn overtaken(site: &Fixture, first: &str, rest: &str) -> Reply {
    let script = format!("note try\n{first}\ncount\nnote read\nuntil overtaken\n{rest}");
    let other = async {
        site.probe.until("read").await;
        assert_eq!(site.slow_twin().submit("count\nadd other").await.status(), 200);
        site.probe.note("overtaken");
    };
    tokio::join!(site.submit(&script), other).0
}

async fn a_try_has_the_same_fields_and_drops_the_put_off_calls_of_the_last() {
    for add in ["add a", "add_by_anyhow a"] {
        let site = Fixture::new().await;
        assert_eq!(overtaken(&site, "mail ada", add).await.status(), 200);
        let notes =
            ["try", "count 0", "read", "overtaken", "try", "count 1", "read", "mail ada of 2"];
        assert_eq!(site.probe.notes(), notes);
        assert_eq!(site.items().await, ["a", "other"]);
    }
}

async fn each_try_has_a_fresh_budget() {
    let mut site = Fixture::new().await;
    // Each of these takes about two thirds of it.
    let (budget, spend) =
        (Budget::default().bytes(100_000), format!("note {}", "x".repeat(30_000)));
    site.site = site.site.with_budget(budget);
    assert_eq!(overtaken(&site, &spend, "add a").await.status(), 200);
    assert_eq!(site.probe.count("try"), 2);
    assert_eq!(site.submit(&format!("{spend}\n{spend}")).await.status(), 500);
}

async fn a_run_that_has_written_outside_is_not_started_again() {
    let site = Fixture::new().await;
    assert_eq!(overtaken(&site, "charge", "add a").await.status(), 500);
    site.probe.assert_reported("after a write outside it");
    assert_eq!(site.probe.count("charged"), 1);
    assert_eq!(site.items().await, ["other"]);
}

async fn the_tries_are_bounded() {
    let site = Fixture::with(Default::default(), sql::impatient).await;
    let (_held, conflict) = sql::endless_conflict(&site.place).await;
    let reply = site.submit(&format!("note try\nmail ada\nwrite {conflict}")).await;
    assert_eq!(reply.status(), 503);
    assert_eq!(reply.headers()["retry-after"], "1");
    site.probe.assert_reported("in conflict with others on each of");
    assert!((2..=40).contains(&site.probe.count("try")));
    assert_eq!(site.probe.count("try"), site.probe.notes().len());
    site.assert_nothing_saved().await;
}

async fn the_conflict_of_another_connection_is_only_a_fault() {
    let site = Fixture::with(Default::default(), sql::impatient).await;
    let (_held, conflict) = sql::endless_conflict(&site.place).await;
    assert_eq!(site.submit(&format!("note try\ncount\nelsewhere {conflict}")).await.status(), 500);
    assert_eq!(site.probe.count("try"), 1);
}

async fn no_update_of_one_row_is_lost() {
    let site = Fixture::new().await;
    site.execute("CREATE TABLE counter (n BIGINT); INSERT INTO counter VALUES (0)").await;
    let (replicas, mut clients) = ([site.clone(), site.replica().await], JoinSet::new());
    for replica in replicas.into_iter().cycle().take(16) {
        clients.spawn(async move {
            let mut acknowledged = 0;
            for _ in 0..3 {
                let reply =
                    replica.submit("note try\ncount\nwrite UPDATE counter SET n = n + 1").await;
                assert!([200, 503].contains(&reply.status().as_u16()));
                acknowledged += i64::from(reply.status() == 200);
            }
            acknowledged
        });
    }
    let acknowledged = clients.join_all().await.into_iter().sum::<i64>();
    assert!(acknowledged >= 16);
    assert_eq!(site.number("SELECT n FROM counter").await, acknowledged);
    assert_eq!(site.records().await, acknowledged);
}

tests! {
    no_update_of_one_row_is_lost
    a_try_has_the_same_fields_and_drops_the_put_off_calls_of_the_last
    each_try_has_a_fresh_budget
    a_run_that_has_written_outside_is_not_started_again
    the_tries_are_bounded
    the_conflict_of_another_connection_is_only_a_fault
}
