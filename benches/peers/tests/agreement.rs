//! The benchmarks compare like with like.

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::http::Request;
use peers::{compute, sealing, site, table};
use tower::ServiceExt;

/// Engines spell their escapes differently.
fn parsed(html: &str) -> String {
    scraper::Html::parse_fragment(html).root_element().inner_html()
}

#[test]
fn every_engine_renders_the_same_table() {
    for rows in [13, 1000].map(table::rows) {
        let ours = table::tinylinks(rows.clone())();
        assert!(ours.contains("<tr><td>37</td><td>Tea &amp; &lt;cake&gt; no.1</td></tr>"));
        assert_eq!(ours, table::maud(rows.clone())());
        assert_eq!(ours, table::maud_borrowing(rows.clone())());
        for theirs in [
            table::askama(rows.clone())(),
            table::sailfish(rows.clone())(),
            table::minijinja(rows.clone())(),
        ] {
            assert_eq!(parsed(&ours), parsed(&theirs));
        }
    }
}

#[test]
fn every_language_computes_the_same_numbers() {
    use compute::{fib, list};
    assert_eq!([fib::tinylinks()(), fib::rhai()(), fib::rust()()], [196_418; 3]);
    assert_eq!([list::tinylinks()(), list::rhai()(), list::rust()()], [5_000_050_000; 3]);
}

#[test]
fn the_token_is_short_and_the_bare_cipher_opens_its_own_text() {
    assert!(sealing::token().len() <= 100);
    assert!(sealing::bare_cipher()());
}

async fn get(site: &Router, query: &str) -> String {
    let request = Request::get(format!("/{query}"))
        .header("cookie", site::COOKIE)
        .body(Body::empty())
        .unwrap();
    let body = site.clone().oneshot(request).await.unwrap().into_body();
    String::from_utf8(to_bytes(body, usize::MAX).await.unwrap().to_vec()).unwrap()
}

#[tokio::test]
async fn both_sites_serve_the_same_page_behind_a_link() {
    let mut pages = Vec::new();
    for site in [site::tinylinks(), site::by_hand()] {
        let page = get(&site, site::links(&get(&site, "").await).nth(1).unwrap()).await;
        pages.push(site::links(&page).fold(page.clone(), |page, link| page.replace(link, "#")));
    }
    assert!(pages[0].starts_with("<main><h1>Ada Lovelace 2</h1><table>"));
    assert_eq!(pages[0], pages[1]);
}
