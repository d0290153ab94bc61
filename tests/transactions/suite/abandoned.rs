//! A client that goes away, at each await in turn.

use std::future::poll_fn;
use std::pin::pin;
use std::task::Poll;

use super::fixture::{Fixture, location};

/// Drops `future` when it has had to wait `waits` times. `false` if it ended before that.
async fn abandon(future: impl Future, mut waits: usize) -> bool {
    let mut future = pin!(future);
    poll_fn(|context| {
        if future.as_mut().poll(context).is_ready() {
            return Poll::Ready(false);
        }
        waits -= 1;
        if waits == 0 { Poll::Ready(true) } else { Poll::Pending }
    })
    .await
}

/// A form waits at least for its look-up, its writes, its record and its commit.
const FEWEST_WAITS: usize = 4;

async fn a_served_form_is_finished() {
    let site = Fixture::with_one_connection().await;
    for waits in 1.. {
        let token = site.token("Once").await;
        let script = format!("add {waits}a\nadd {waits}b\nmail ada\nlog {waits}\nredirect /next");
        let was_dropped = abandon(site.post(&token, &script), waits).await;
        site.probe.until(&waits.to_string()).await;
        assert_eq!(site.probe.count(&format!("mail ada of {}", 2 * waits)), 1);
        assert_eq!(location(&site.post(&token, &script).await), "/next");
        if !was_dropped && waits > FEWEST_WAITS {
            break;
        }
    }
}

async fn a_form_with_no_server_is_whole_or_undone() {
    let site = Fixture::with_one_connection().await;
    let mut undone = 0;
    for waits in 1.. {
        let form = site.site.visit_async("/").await.unwrap().form("Once").unwrap();
        let script = format!("add {waits}a\nadd_if_free {waits}b\nredirect /next");
        let fields = [("script", &script[..])];
        let was_dropped = abandon(form.submit_async(&fields), waits).await;
        let saved = site.items().await.len();
        assert!(saved == 2 * waits || saved == 2 * waits - 2, "half of it was saved");
        undone += usize::from(saved < 2 * waits);

        assert_eq!(form.submit_async(&fields).await.unwrap().target(), Some("/next"));
        assert_eq!(site.items().await.len(), 2 * waits);
        if !was_dropped && waits > FEWEST_WAITS {
            break;
        }
    }
    assert!(undone > 0);
}

async fn a_get_leaves_its_connection_with_no_snapshot() {
    let site = Fixture::with_one_connection().await;
    for waits in 1.. {
        let was_dropped = abandon(site.read("count\ncount"), waits).await;
        site.execute(&format!("INSERT INTO items VALUES ('{waits}')")).await;
        assert_eq!(site.read("count").await.status(), 200);
        assert_eq!(site.probe.notes().last(), Some(&format!("count {waits}")));
        if !was_dropped && waits > FEWEST_WAITS {
            break;
        }
    }
}

tests! {
    a_served_form_is_finished
    a_form_with_no_server_is_whole_or_undone
    a_get_leaves_its_connection_with_no_snapshot
}
