//! The benchmarks compare like with like.

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::http::Request;
use peers::{compute, list, routes, sealing, site, stored, structs, table};
use sqlx::sqlite::SqliteSynchronous;
use tower::ServiceExt;

/// Engines spell their escapes differently.
fn parsed(html: &str) -> String {
    scraper::Html::parse_fragment(html).root_element().inner_html()
}

#[test]
fn every_engine_renders_the_same_table() {
    macro_rules! compare {
        ($module:ident, $count:expr) => {{
            let rows = $module::rows($count);
            let ours = $module::tinylinks(rows.clone())();
            assert!(ours.contains("<tr><td>37</td><td>Tea &amp; &lt;cake&gt; no.1</td></tr>"));
            assert_eq!(ours, $module::tinylinks_shared(rows.clone())());
            assert_eq!(ours, $module::maud(rows.clone())());
            assert_eq!(ours, $module::maud_borrowing(rows.clone())());
            assert_eq!($module::tinylinks_busy(rows.clone())(), $module::maud_busy(rows.clone())());
            for theirs in [
                $module::askama(rows.clone())(),
                $module::sailfish(rows.clone())(),
                $module::minijinja(rows.clone())(),
            ] {
                assert_eq!(parsed(&ours), parsed(&theirs));
            }
            ours
        }};
    }

    for count in [13, 1000] {
        assert_eq!(compare!(table, count), compare!(structs, count));
    }
}

#[test]
fn every_engine_renders_the_same_list() {
    let rows = list::rows(25);
    let ours = list::tinylinks(rows.clone())();
    assert!(ours.contains(concat!(
        r#"<li><a href="/projects/7/issues/2">Quotes &amp; &lt;brackets&gt; break the title of 1</a>"#,
        r#"<span class="badge open">Open</span><span class="label">bug</span>"#,
        r#"<span class="count">4 comments</span></li>"#,
    )));
    assert_eq!(ours, list::maud(rows.clone())());
    assert_eq!(parsed(&ours), parsed(&list::askama(rows.clone())()));
    assert_eq!(parsed(&ours), parsed(&list::minijinja(rows.clone())()));
    assert_eq!(list::tinylinks_json(rows.clone())(), list::serde_json(rows)());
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

#[tokio::test]
async fn both_sites_guard_a_route_and_answer_alike() {
    for (user, status) in [(list::MEMBER, 200), ("a stranger", 403)] {
        let mut replies = Vec::new();
        for site in [routes::tinylinks(), routes::by_hand()] {
            let request = Request::get(routes::PATH).header("cookie", site::COOKIE);
            let request = request.header(routes::USER_HEADER, user).body(Body::empty()).unwrap();
            let (head, body) = site.oneshot(request).await.unwrap().into_parts();
            assert_eq!(head.status, status);
            replies.push((head.headers, to_bytes(body, usize::MAX).await.unwrap()));
        }
        assert_eq!(replies[0], replies[1]);
    }
}

/// With a form, it is a `POST`.
async fn ask(site: &Router, user: &str, url: &str, form: Option<String>) -> (u16, String) {
    let request = if form.is_some() { Request::post(url) } else { Request::get(url) }
        .header("cookie", site::COOKIE)
        .header("content-type", "application/x-www-form-urlencoded")
        .header(routes::USER_HEADER, user)
        .body(Body::from(form.unwrap_or_default()));
    let (head, body) = site.clone().oneshot(request.unwrap()).await.unwrap().into_parts();
    let body = to_bytes(body, usize::MAX).await.unwrap();
    (head.status.as_u16(), String::from_utf8(body.to_vec()).unwrap())
}

#[tokio::test]
async fn both_sites_read_the_list_from_sqlite_and_take_each_form_once() -> sqlx::Result<()> {
    let store = || stored::Store::new(SqliteSynchronous::Normal);
    let (ours, theirs) = (store().await?, store().await?);
    let sites = [stored::tinylinks(&ours).await?, stored::by_hand(&theirs).await?];
    for (site, store) in sites.iter().zip([ours, theirs]) {
        let list = list::maud(list::rows(25))();
        assert_eq!(ask(site, list::MEMBER, list::PATH, None).await, (200, list));
        assert_eq!(ask(site, "a stranger", list::PATH, None).await.0, 403);

        for (user, number, status, comments) in
            [(list::MEMBER, 1, 303, 1), (list::MEMBER, 2, 303, 2), ("a stranger", 3, 403, 2)]
        {
            let page = ask(site, user, stored::FORM_PATH, None).await.1;
            for _ in 0..2 {
                let form = Some(stored::submission(&page, number));
                assert_eq!(ask(site, user, stored::FORM_PATH, form).await.0, status);
                assert_eq!(store.comments().await?, comments);
            }
        }
    }
    Ok(())
}
