//! A submission acts once.

use std::sync::atomic::Ordering;

use tinylinks::serve::Context;
use tokio::task::JoinSet;

use super::fixture::{Fixture, location, posting};

/// Adds a row each time that it is committed.
const APPEND: &str = "write INSERT INTO items SELECT 'row ' || count(*) FROM items";

async fn a_copy_gets_the_redirect_of_the_first_and_runs_nothing() {
    let site = Fixture::new().await;
    let replica = site.replica().await;
    for end in ["redirect /next?a=1", "redirect_to_link"] {
        let (token, script) = (site.token("Once").await, format!("note {end}\n{APPEND}\n{end}"));
        let first = site.post(&token, &script).await;
        for copy in [site.post(&token, &script).await, replica.post(&token, &script).await] {
            assert_eq!(location(&copy), location(&first));
        }
        assert_eq!(site.probe.count(end), 1);
    }
    assert_eq!(site.items().await.len(), 2);
}

async fn a_copy_of_a_page_or_a_download_is_a_409() {
    let site = Fixture::new().await;
    for script in ["add a", "add b\nsend secret"] {
        let token = site.token("Once").await;
        assert_eq!(site.post(&token, script).await.status(), 200);
        let copy = site.post(&token, script).await;
        assert_eq!(copy.status(), 409);
        assert!(copy.body().contains("already been sent"));
    }
}

async fn twenty_copies_at_once_act_once() {
    let site = Fixture::new().await;
    let (replicas, token) = ([site.clone(), site.replica().await], site.token("Once").await);
    let mut posts = JoinSet::new();
    for replica in replicas.into_iter().cycle().take(20) {
        let (token, script) = (token.clone(), format!("meet\n{APPEND}\nmail ada\nredirect /paid"));
        posts.spawn(async move { replica.post(&token, &script).await });
    }
    for reply in posts.join_all().await {
        assert_eq!(location(&reply), "/paid");
    }
    assert_eq!(site.items().await, ["row 0"]);
    assert_eq!(site.probe.notes(), ["met", "mail ada of 1"]);
}

/// Both have looked for a record before either begins. The loser then sees the winner's row.
async fn the_loser_of_a_double_click_gets_the_answer_of_the_winner() {
    for body in ["abort_unless_empty\nadd a", "add a", "add_if_empty a", APPEND] {
        let site = Fixture::new().await;
        let (token, slow) = (site.token("Once").await, site.slow_twin());
        let script = format!("note arrived\nuntil go\n{body}\nlog sent\nredirect /welcome");
        let winner = async {
            slow.probe.until("arrived").await;
            site.probe.note("go");
            let reply = site.post(&token, &script).await;
            slow.probe.note("go");
            reply
        };
        let (winner, loser) = tokio::join!(winner, slow.post(&token, &script));
        assert_eq!([location(&winner), location(&loser)], ["/welcome"; 2], "{body}");
        assert_eq!(site.items().await.len(), 1, "{body}");
        assert_eq!((site.probe.count("sent"), slow.probe.count("sent")), (1, 0), "{body}");
    }
}

async fn other_fields_or_another_token_are_a_new_submission() {
    let site = Fixture::new().await;
    let token = site.token("Once").await;
    assert_eq!(site.post(&token, APPEND).await.status(), 200);
    assert_eq!(site.post(&token, &format!("{APPEND}\nnote")).await.status(), 200);
    assert_eq!(site.submit(APPEND).await.status(), 200);
    assert_eq!(site.items().await.len(), 3);
}

async fn a_copy_is_known_however_it_is_encoded() {
    let site = Fixture::new().await;
    let token = site.token("Upload").await;
    let upload = async |boundary: &str, tags: &[&str], name: &str, bytes: &str| {
        let part = |head: &str, text: &str| {
            format!("--{boundary}\r\nContent-Disposition: form-data; {head}\r\n\r\n{text}\r\n")
        };
        let mut body: String = tags.iter().map(|tag| part("name=\"tags\"", tag)).collect();
        body += &part(&format!("name=\"upload\"; filename=\"{name}\""), bytes);
        body += &(part("name=\"_k\"", &token) + &format!("--{boundary}--"));
        let content_type = format!("multipart/form-data; boundary={boundary}");
        site.answer(posting(&content_type, body)).await.status()
    };
    assert_eq!(upload("one", &["a", "b"], "x.txt", "tea").await, 200);
    assert_eq!(upload("two", &["a", "b"], "x.txt", "tea").await, 409);
    assert_eq!(upload("one", &["ab"], "x.txt", "tea").await, 200);
    assert_eq!(upload("one", &["a", "b"], "y.txt", "tea").await, 200);
    assert_eq!(upload("one", &["a", "b"], "x.txt", "ale").await, 200);

    assert_eq!(site.post_body(format!("_k={token}&tags=a&urgent=1")).await.status(), 200);
    let respelled =
        format!("urgent=on&other=1&tags=%61&_k=%{:x}{}", token.as_bytes()[0], &token[1..]);
    assert_eq!(site.post_body(respelled).await.status(), 409);
}

/// Base64 can leave bits over in its last character. A token that differed in them would act again.
async fn a_token_has_one_spelling() {
    let site = Fixture::new().await;
    for button in ["Once", "Twin"] {
        let token = site.token(button).await;
        let alphabet = ('A'..='Z').chain('a'..='z').chain('0'..='9').chain(['-', '_']);
        let changed = alphabet.map(|last| format!("{}{last}", &token[..token.len() - 1]));
        for spelling in changed.chain(["=", "==", " ", "\n"].map(|end| token.clone() + end)) {
            let expected = if spelling == token { 200 } else { 400 };
            assert_eq!(site.post(&spelling, APPEND).await.status(), expected);
        }
    }
}

async fn a_submission_that_was_rolled_back_can_be_sent_again() {
    let site = Fixture::new().await;
    let token = site.token("Once").await;
    for status in [422, 200, 409] {
        assert_eq!(site.post(&token, "add a\nabort_once").await.status(), status);
    }
}

async fn only_a_write_in_a_form_that_is_not_repeatable_is_recorded() {
    let site = Fixture::new().await;
    let (once, again) = (site.token("Once").await, site.token("Again").await);
    for _ in 0..2 {
        assert_eq!(site.post(&again, APPEND).await.status(), 200);
        assert_eq!(site.post(&once, "count\nmail ada").await.status(), 200);
    }
    assert_eq!((site.items().await.len(), site.records().await), (2, 0));
}

async fn the_token_of_a_copy_must_still_open() {
    let site = Fixture::new().await;
    let token = site.token("Once").await;
    assert_eq!(site.post(&token, "add a").await.status(), 200);
    let mut copy = posting("application/x-www-form-urlencoded", format!("script=add+a&_k={token}"));
    copy.extensions_mut().insert(Context::new("someone else"));
    assert_eq!(site.answer(copy).await.status(), 400);
}

async fn a_record_lasts_as_long_as_its_token() {
    let site = Fixture::new().await;
    let token = site.token("Once").await;
    assert_eq!(site.post(&token, "add a").await.status(), 200);

    site.seconds.fetch_add(24 * 3600, Ordering::SeqCst);
    site.submit("add b").await;
    assert_eq!(site.post(&token, "add a").await.status(), 409);

    site.seconds.fetch_add(3600, Ordering::SeqCst);
    site.submit("add c").await;
    assert_eq!(site.records().await, 2);
    assert_eq!(site.post(&token, "add a").await.status(), 410);
}

async fn many_expired_records_go_a_thousand_at_a_time() {
    let site = Fixture::new().await;
    site.execute(&format!(
        "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1500) \
         INSERT INTO tinylinks_submissions SELECT CAST(CAST(i AS TEXT) AS {}), NULL, i FROM n",
        super::sql::BYTES
    ))
    .await;
    for left in [501, 2] {
        site.submit(APPEND).await;
        assert_eq!(site.records().await, left);
    }
}

tests! {
    a_copy_gets_the_redirect_of_the_first_and_runs_nothing
    a_copy_of_a_page_or_a_download_is_a_409
    twenty_copies_at_once_act_once
    the_loser_of_a_double_click_gets_the_answer_of_the_winner
    other_fields_or_another_token_are_a_new_submission
    a_copy_is_known_however_it_is_encoded
    a_token_has_one_spelling
    a_submission_that_was_rolled_back_can_be_sent_again
    only_a_write_in_a_form_that_is_not_repeatable_is_recorded
    the_token_of_a_copy_must_still_open
    a_record_lasts_as_long_as_its_token
    many_expired_records_go_a_thousand_at_a_time
}
