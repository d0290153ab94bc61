//! What commits, and what rolls back.

use tinylinks::Budget;
use tinylinks::serve::browser::Browser;

use super::fixture::Fixture;
use crate::markup::{links, showing};

async fn a_value_a_redirect_and_a_download_commit() {
    let site = Fixture::new().await;
    assert_eq!(site.submit("add a\nadd b").await.status(), 200);
    assert_eq!(site.submit("add c\nredirect /next").await.status(), 303);
    assert_eq!(site.submit("add d\nredirect_to_link").await.status(), 303);
    assert_eq!(site.submit("add e\nsend hello").await.body(), "hello");
    assert_eq!(site.items().await, ["a", "b", "c", "d", "e"]);
}

async fn an_abort_rolls_back_and_its_page_sees_the_writes() {
    let site = Fixture::with_one_connection().await;
    let reply = site.submit("add a\nadd b\nabort").await;
    assert_eq!((reply.status().as_u16(), &reply.body()[..]), (403, "<p>No, with 2</p>"));
    site.assert_nothing_saved().await;
}

async fn a_fault_a_panic_and_a_spent_budget_roll_back() {
    let mut site = Fixture::with_one_connection().await;
    site.site = site.site.with_budget(Budget::default().steps(100_000));
    for (end, cause) in [
        ("divide", "division by zero"),
        ("add a", "items"),
        ("panic", "out of cheese"),
        ("spin", "steps"),
    ] {
        assert_eq!(site.submit(&format!("add a\n{end}")).await.status(), 500);
        site.probe.assert_reported(cause);
        site.assert_nothing_saved().await;
    }
    assert_eq!(site.submit("add a").await.status(), 200);
}

async fn a_page_that_cannot_be_sealed_rolls_back() {
    let site = Fixture::new().await;
    assert_eq!(site.submit("add a\nunsealable").await.status(), 500);
    site.probe.assert_reported("a link's URL takes");
    site.assert_nothing_saved().await;
}

async fn a_panic_in_the_layout_rolls_back() {
    let site = Fixture::with_one_connection().await;
    let token = site.token("Once").await;
    let server = site.server.clone().layout(|_| panic!("no layout"));
    let broken = Fixture { server, ..site.clone() };
    assert!(tokio::spawn(async move { broken.post(&token, "add a").await }).await.is_err());
    site.assert_nothing_saved().await;
}

async fn post_shares_the_transaction_of_its_run() {
    let site = Fixture::with_one_connection().await;
    assert_eq!(site.submit("add a\npost b\nabort").await.body(), "<p>No, with 2</p>");
    site.assert_nothing_saved().await;
}

async fn a_link_and_a_get_route_cannot_write() {
    let site = Fixture::new().await;
    let link = showing(links(site.get("/").await.body()), "Sneak");
    for reply in [site.read("add_unguarded a").await, site.get(&format!("/{link}")).await] {
        assert_eq!(reply.status(), 500);
        site.probe.assert_reported(super::sql::READ_ONLY);
    }
    site.assert_nothing_saved().await;
}

async fn a_get_reads_one_snapshot() {
    let site = Fixture::new().await;
    let reply = site.read("count\nelsewhere INSERT INTO items VALUES ('a')\ncount").await;
    assert_eq!(reply.status(), 200);
    assert_eq!(site.probe.notes(), ["count 0", "count 0"]);
    assert_eq!(site.items().await, ["a"]);
}

async fn a_get_with_no_query_takes_no_connection() {
    let site = Fixture::new().await;
    site.db.close().await;
    assert_eq!(site.read("note a").await.status(), 200);
    assert_eq!(site.read("count").await.status(), 503);
}

async fn a_unique_violation_is_caught_in_a_savepoint() {
    let site = Fixture::new().await;
    assert_eq!(site.submit("add_if_free a\nadd_if_free a\nadd b").await.status(), 200);
    assert_eq!(site.probe.notes(), ["free", "taken"]);
    assert_eq!(site.items().await, ["a", "b"]);
}

/// With a record to insert, that would fail too. So this form has none.
async fn a_caught_error_that_ends_the_transaction_is_a_fault() {
    let site = Fixture::with_one_connection().await;
    let (token, fatal) = (site.token("Again").await, super::sql::ENDS_THE_TRANSACTION);
    for script in [
        format!("add a\ncaught {fatal}\nmail ada"),
        format!("add a\ncaught_and_added {fatal}"),
        "add a\ncaught ROLLBACK".to_owned(),
        "add a\nleak_savepoint".to_owned(),
    ] {
        assert_eq!(site.post(&token, &script).await.status(), 500, "{script}");
        site.probe.assert_reported("the transaction ended before its run did");
        site.assert_nothing_saved().await;
    }
    assert_eq!(site.post(&token, &format!("add a\ncaught {fatal}\nadd b")).await.status(), 500);
    site.assert_nothing_saved().await;
    assert!(site.probe.notes().is_empty());
    site.execute("INSERT INTO items VALUES ('by the pool')").await;
}

async fn a_commit_that_is_refused_is_a_fault() {
    let site = Fixture::with_one_connection().await;
    site.execute("CREATE TABLE tags (item TEXT REFERENCES items DEFERRABLE INITIALLY DEFERRED)")
        .await;
    let reply = site.submit("add a\nwrite INSERT INTO tags VALUES ('none')\nmail ada").await;
    assert_eq!(reply.status(), 500);
    site.probe.assert_reported("the database refused to commit");
    site.assert_nothing_saved().await;
    assert!(site.probe.notes().is_empty());
}

async fn the_test_browser_has_the_same_rules() {
    let site = Fixture::new().await;
    let browser = Browser::new(site.server.route::<()>(site.site.clone()));
    let page = browser.open("/").await.unwrap();
    let form = |script| page.form("Once").unwrap().fill("script", script).unwrap();
    assert_eq!(form("add a\nabort").submit().await.unwrap().status(), 403);
    assert_eq!(form("add b").submit().await.unwrap().status(), 200);
    assert_eq!(form("add b").submit().await.unwrap().status(), 409);
    assert_eq!(site.items().await, ["b"]);
}

tests! {
    a_value_a_redirect_and_a_download_commit
    an_abort_rolls_back_and_its_page_sees_the_writes
    a_fault_a_panic_and_a_spent_budget_roll_back
    a_page_that_cannot_be_sealed_rolls_back
    a_panic_in_the_layout_rolls_back
    post_shares_the_transaction_of_its_run
    a_link_and_a_get_route_cannot_write
    a_get_reads_one_snapshot
    a_get_with_no_query_takes_no_connection
    a_unique_violation_is_caught_in_a_savepoint
    a_caught_error_that_ends_the_transaction_is_a_fault
    a_commit_that_is_refused_is_a_fault
    the_test_browser_has_the_same_rules
}
