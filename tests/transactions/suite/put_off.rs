//! `#[after_commit]`.

use super::fixture::Fixture;

/// The mailer counts the rows through the pool, whose one connection the run must have given back.
async fn calls_come_after_the_commit_in_their_order() {
    let site = Fixture::with_one_connection().await;
    let reply = site.submit("mail ada\nadd a\nlog b\nmail cy\nadd d\nnote end\nredirect /").await;
    assert_eq!(reply.status(), 303);
    assert_eq!(site.probe.notes(), ["end", "mail ada of 2", "b", "mail cy of 2"]);
}

async fn they_are_dropped_with_a_rollback() {
    let site = Fixture::new().await;
    for script in
        ["add a\nmail ada\nabort", "mail ada\ndivide", "mail ada\nunsealable", "log a\nwhat"]
    {
        assert!(site.submit(script).await.status().as_u16() >= 400);
    }
    assert!(site.probe.notes().is_empty());
}

async fn they_are_made_in_a_run_with_no_query_and_in_a_get() {
    let site = Fixture::new().await;
    assert_eq!(site.submit("log a\nnote b").await.status(), 200);
    assert_eq!(site.read("log c\nnote d").await.status(), 200);
    assert_eq!(site.probe.notes(), ["b", "a", "d", "c"]);
}

async fn if_one_fails_the_rest_run_and_the_reply_says_that_the_change_was_saved() {
    for (to, cause) in [("nobody", "no such mailbox"), ("panic", "the mailer broke")] {
        let site = Fixture::new().await;
        let token = site.token("Once").await;
        let script = format!("add a\nmail {to}\nmail nobody\nlog last\nredirect /saved");
        let reply = site.post(&token, &script).await;
        assert_eq!(reply.status(), 500);
        assert!(reply.body().contains("Your change was saved"));
        site.probe.assert_reported(cause);
        assert_eq!(site.items().await, ["a"]);

        assert_eq!(site.post(&token, &script).await.status(), 303);
        assert_eq!(site.probe.notes(), [&format!("mail {to} of 1"), "mail nobody of 1", "last"]);
    }
}

tests! {
    calls_come_after_the_commit_in_their_order
    they_are_dropped_with_a_rollback
    they_are_made_in_a_run_with_no_query_and_in_a_get
    if_one_fails_the_rest_run_and_the_reply_says_that_the_change_was_saved
}
