//! Failures as `application/problem+json`.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};
use tinylinks::{Page, Program, tinylinks};

use crate::client::{lines, request, send, server, text};

const PROBLEM: &str = "application/problem+json";
const JSON: [(&str, &str); 1] = [("content-type", "application/json")];

fn site() -> Program<Page> {
    tinylinks! {
        extern fun fail() { Err("a secret")? }
        #[route(PATCH, "/")] fun change(#[json] n: int) { fail(); <p/> }
    }
}

#[tokio::test]
async fn it_goes_to_whoever_sent_json_or_asks_for_it_and_not_for_html() {
    let cases = [
        ("content-type", "application/json", true),
        ("content-type", "application/ld+json; charset=utf-8", true),
        ("content-type", "text/plain", false),
        ("accept", "application/json, text/plain, */*", true),
        ("accept", PROBLEM, true),
        ("accept", "text/html;q=0, application/json;q=0.1", true),
        ("accept", "application/json, TEXT/HTML;q=0.1", false),
        ("accept", "application/json; q=0.000", false),
        ("accept", "*/*", false),
    ];
    for (name, value, is_problem) in cases {
        let reply = send(&site(), "GET /nowhere", &[(name, value)], "").await;
        let expected = if is_problem { PROBLEM } else { "text/html; charset=utf-8" };
        assert_eq!(
            (reply.status().as_u16(), lines(&reply, "content-type")),
            (404, vec![expected]),
            "{value}"
        );
    }
}

#[tokio::test]
async fn it_has_the_members_of_rfc_9457() {
    let reply = send(&site(), "PATCH /", &JSON, "true").await;
    let detail = format!("`n` must be a whole number from {} to {}", i64::MIN, i64::MAX);
    assert_eq!(
        serde_json::from_str::<Value>(text(&reply)).unwrap(),
        json!({"type": "about:blank", "title": "Unprocessable Content", "status": 422, "detail": detail, "place": "n"}),
    );
    assert_eq!(
        (lines(&reply, "cache-control"), lines(&reply, "set-cookie")),
        (vec!["no-store"], vec![])
    );
    assert!(
        text(&send(&site(), "PATCH /", &JSON, vec![b' '; 2 << 20]).await).contains("1048576 bytes")
    );
    assert_eq!(
        lines(&send(&site(), "PATCH /", &[], "1").await, "accept-patch"),
        ["application/json"]
    );
}

#[tokio::test]
async fn a_fault_shows_no_detail_and_error_page_still_sees_it() {
    let seen = Arc::new(AtomicUsize::new(0));
    let count = seen.clone();
    let server =
        server().error_page(move |_, _| Some(count.fetch_add(1, Ordering::Relaxed).to_string()));
    let reply = server.answer_bytes(&site(), request("PATCH /", &JSON, "1")).await;
    let problem: Value = serde_json::from_str(text(&reply)).unwrap();
    assert_eq!(
        (&problem["status"], &problem["detail"]),
        (&json!(500), &json!("something went wrong"))
    );
    assert_eq!(seen.load(Ordering::Relaxed), 1);
}
