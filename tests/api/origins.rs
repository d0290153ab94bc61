//! A route that is not `GET` has no token, so a browser from another origin is refused.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use tinylinks::serve::browser::{Browser, Error};
use tinylinks::{Page, Program, Request, tinylinks};

use crate::client::{request, server};

fn site(runs: Arc<AtomicUsize>) -> Program<Page> {
    tinylinks! {
        extern fun count() { runs.fetch_add(1, Ordering::Relaxed); }
        fun run() { count(); reply(204, <></>) }
        #[route("/")] fun show() { run() }
        #[route(POST, "/")] fun add() { run() }
        #[route(PUT, "/")] fun replace() { run() }
        #[route(PATCH, "/")] fun change() { run() }
        #[route(DELETE, "/")] fun erase() { run() }
    }
}

/// For each method but `GET`, which must all agree.
async fn is_let_in(url: &str, headers: &[(&str, &str)]) -> bool {
    let (runs, mut statuses) = (Arc::new(AtomicUsize::new(0)), Vec::new());
    let server = server().trust_origin("https://App.example/").trust_origin("null");
    for method in ["GET", "POST", "PUT", "PATCH", "DELETE"] {
        let request = request(&format!("{method} {url}"), headers, "");
        statuses.push(server.answer(&site(runs.clone()), request).await.status().as_u16());
    }
    match (&statuses[..], runs.load(Ordering::Relaxed)) {
        ([204, 204, 204, 204, 204], 5) => true,
        ([204, 403, 403, 403, 403], 1) => false,
        other => panic!("{other:?} for {headers:?}"),
    }
}

#[tokio::test]
async fn sec_fetch_site_decides_where_it_is_sent() {
    let cases = [
        ("same-origin", "https://behind-a-proxy.example", true),
        ("none", "null", true),
        ("same-site", "https://sub.site.example", false),
        ("cross-site", "https://site.example", false),
        ("", "https://site.example", false),
        ("cross-site", "https://app.example", true),
        ("cross-site", "http://app.example", false),
        ("cross-site", "https://app.example.evil.example", false),
        ("cross-site", "null", false),
    ];
    for (site, origin, expected) in cases {
        let headers = [("host", "site.example"), ("sec-fetch-site", site), ("origin", origin)];
        assert_eq!(is_let_in("/", &headers).await, expected, "{headers:?}");
    }
    assert!(!is_let_in("/", &[("sec-fetch-site", "cross-site")]).await);
    assert!(
        !is_let_in("/", &[("sec-fetch-site", "same-origin"), ("sec-fetch-site", "cross-site")])
            .await
    );
}

#[tokio::test]
async fn otherwise_the_origin_must_be_the_host() {
    let cases = [
        ("site.example", "https://site.example", true),
        ("SITE.example:443", "https://site.example", true),
        ("[::1]:3000", "http://[::1]:3000", true),
        ("site.example", "https://app.example", true),
        ("site.example:443", "http://site.example", false),
        ("site.example:3000", "http://site.example:3001", false),
        ("site.example", "https://site.example:8443", false),
        ("site.example", "https://evil-site.example", false),
        ("site.example", "null", false),
        ("null", "null", false),
        ("site.example", "é", false),
    ];
    for (host, origin, expected) in cases {
        assert_eq!(
            is_let_in("/", &[("host", host), ("origin", origin)]).await,
            expected,
            "{host} {origin}"
        );
    }
    assert!(!is_let_in("/", &[("origin", "https://site.example")]).await);
    assert!(is_let_in("https://site.example/", &[("origin", "https://site.example")]).await);
    assert!(is_let_in("/", &[("host", "site.example")]).await);
}

#[tokio::test]
async fn the_test_browser_can_come_from_another_origin() -> Result<(), Error> {
    let browser =
        Browser::new(axum::Router::new().fallback_service(server().route(site(Arc::default()))));
    let request = Request::new("POST", "/");
    assert_eq!(browser.request(request.clone()).await?.status(), 204);
    assert_eq!(
        browser.request(request.with_header("Origin", "https://other.example")).await?.status(),
        403
    );
    Ok(())
}
