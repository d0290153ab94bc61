//! Fragments, as the test browser gets them in htmx's place.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use axum::Router;
use axum::extract::Request;
use tinylinks::serve::browser::{Browser, Error, Reply};
use tinylinks::serve::{Key, Server};
use tinylinks::tinylinks;
use tower::ServiceExt;

use crate::fragments::{World, site};

/// A proxy that puts `inner` in the place of the prefix `outer`.
fn proxied(outer: &'static str, inner: &'static str, app: Router) -> Browser {
    let proxy = async move |mut request: Request| {
        let url = request.uri().to_string();
        let rest = url.strip_prefix(outer).unwrap_or_else(|| panic!("{url} is outside {outer}"));
        *request.uri_mut() = format!("{inner}{rest}").parse().unwrap();
        // Among them is the URL that this router saw.
        request.extensions_mut().clear();
        app.oneshot(request).await
    };
    Browser::new(Router::new().fallback(proxy)).with_htmx()
}

async fn add(part: &Reply, note: &str) -> Result<Reply, Error> {
    part.form("Add")?.fill("note", note)?.submit().await
}

#[tokio::test]
async fn links_and_forms_work_in_a_page_at_another_path() -> Result<(), Error> {
    let world = Arc::default();
    for (browser, board) in [
        (proxied("", "", site(&world, |server| server)), "/board"),
        (
            proxied("", "", Router::new().nest_service("/app", site(&world, |server| server))),
            "/app/board",
        ),
        (proxied("/wiki", "", site(&world, |server| server.prefix("/wiki/"))), "/wiki/board"),
    ] {
        let part = browser.open(board).await?.click("Show").await?;
        let part = add(&add(&part, "tea").await?.click("Ten more").await?, "milk").await?;
        assert!(part.text().starts_with("Notes: 13, last: milk"), "{part:?}");
        // A plain link leaves the page for the fragment's own URL.
        assert!(part.click("Clear").await?.text().starts_with("Notes: 0, last: milk"));
    }
    Ok(())
}

#[tokio::test]
async fn a_page_gets_its_own_fragments_behind_any_proxy() -> Result<(), Error> {
    let program = tinylinks! {
        fun count(n) {
            <div>{n} <b hx-get={href(count(n + 1))}>"Up"</b> <b hx-get="?">"Anew"</b>
                <form hx-post={form([], count(n * 10))}><button>"Times"</button></form>
            </div>
        }
        count(1)
    };
    let app = Router::new().fallback_service(Server::new(Key::generate()).route(program));
    for (outer, inner, page) in
        [("/a", "", "/a/count"), ("", "/b", "/count"), ("/a", "/", "/a"), ("/a", "/b", "/a/count")]
    {
        let mut part = proxied(outer, inner, app.clone()).open(page).await?;
        // With no token, a prefix that is replaced cannot be told from another page.
        if inner != "/b" || outer.is_empty() {
            part = part.click("Anew").await?;
        }
        let part = part.click("Up").await?.form("Times")?.submit().await?.click("Up").await?;
        assert!(part.text().starts_with("21"), "{outer} {inner}: {part:?}");
    }
    Ok(())
}

#[tokio::test]
async fn a_path_never_names_another_host() {
    let (server, program) = (Server::new(Key::generate()), tinylinks! { form([], <p/>) });
    for (path, action) in
        [("//evil.example/", "/.//evil.example/"), ("/\\evil.example", "/%5Cevil.example")]
    {
        let request = Request::get(path).header("hx-request", "true").body(String::new()).unwrap();
        let page = server.answer(&program, request).await.into_body();
        assert!(page.starts_with(&format!("<form action=\"{action}?_k=fragment\"")), "{page}");
    }
}

#[tokio::test]
async fn with_scripts_off_a_form_goes_by_its_action() -> Result<(), Error> {
    let browser = Browser::new(site(&Arc::default(), |server| server));
    let page = browser.open("/board").await?.click("Show").await?;
    assert!(page.html().contains(r#"hx-post="?from=1" action="?from=1" method="post""#));
    let page = add(&page, "tea").await?;
    assert_eq!(page.url(), "/parts/notes?from=1");
    // Only htmx could follow this one.
    assert!(page.click("Ten more").await?.text().starts_with("Notes: 12, last: tea"));
    Ok(())
}

#[tokio::test]
async fn a_redirect_can_move_the_window() -> Result<(), Error> {
    let world = Arc::<World>::default();
    let board = Browser::new(site(&world, |server| server)).with_htmx().open("/board").await?;
    let part = board.click("Show").await?;
    world.is_logged_out.store(true, Relaxed);
    for reply in [add(&part, "tea").await?, board.click("Leave").await?] {
        assert_eq!((reply.url(), &*reply.text()), ("/login", "Log in"));
    }
    let away = board.click("Pay").await?;
    assert!(away.status() == 200 && away.headers()["hx-redirect"] == "https://pay.example/");
    Ok(())
}

#[tokio::test]
async fn a_failure_keeps_its_status_and_names_a_notice_that_nobody_else_can_write()
-> Result<(), Error> {
    let world = Arc::<World>::default();
    let own_words = |server: Server| server.error_notice(|_| Some("<b>Abgelaufen".to_owned()));
    let browser = Browser::new(site(&world, own_words)).with_htmx();
    let part = browser.open("/board").await?.click("Show").await?;
    world.expire_tokens();
    let failed = add(&part, "tea").await?;
    assert_eq!(failed.status(), 410);

    let fetch: serde_json::Value =
        serde_json::from_slice(failed.headers()["hx-location"].as_bytes()).unwrap();
    let url = fetch["path"].as_str().unwrap();
    assert_eq!(browser.open(url).await?.text(), "<b>Abgelaufen ×");
    let forged =
        tinylinks::Request::new("GET", &format!("{url}AAAA")).with_header("hx-request", "true");
    let forged = browser.request(forged).await?;
    assert!(forged.status() == 400 && !forged.headers().contains_key("hx-location"));
    Ok(())
}

#[tokio::test]
async fn a_form_with_hx_get_adds_its_fields_to_the_query() -> Result<(), Error> {
    let page = crate::page("<form data-hx-get=/e?page=2><input name=q value=tea></form>").await;
    assert_eq!(page.form("")?.submit().await?.text(), "GET /e?page=2&q=tea");
    Ok(())
}
