//! `header`, `here` and `setHeader`.

use tinylinks::serve::browser::{Browser, Error};
use tinylinks::{Page, Program, Request, RunErrorKind, tinylinks};

use crate::client::{get, lines, request, send, server, text};

/// Sets each header in turn, and then ends as the path says.
fn setting(headers: &[(&str, &str)]) -> Program<Page> {
    let headers = Vec::from_iter(headers.iter().map(|it| (it.0.to_owned(), it.1.to_owned())));
    tinylinks! {
        extern var headers: [(string, string)] = headers;
        fun set() { for ((name, value) <- headers) { setHeader(name, value) }; }
        #[route("/")] fun page() { set(); <p/> }
        #[route("/link")] fun linking() { set(); href(<p/>) }
        #[route("/form")] fun refusing() { set(); abort(422, form([], <p/>)) }
        #[route("/onward")] fun onward() { set(); redirect(href(<p/>)) }
        #[route("/back")] fun back() { set(); redirect("/") }
        #[route("/file")] fun data() { set(); reply(200, json(1)) }
        #[route("/download")] fun download() { set(); send(json(1)) }
        #[route("/same")] fun same() { set(); reply(304, href(<p/>)) }
        #[route("/fault")] fun fault() { set(); <p>{1 / 0}</p> }
    }
}

#[tokio::test]
async fn a_header_goes_with_any_reply_but_a_fault() {
    let site = setting(&[("X-Mood", "fine")]);
    for url in ["/", "/link", "/form", "/onward", "/back", "/file", "/download", "/same"] {
        assert_eq!(lines(&get(&site, url).await, "x-mood"), ["fine"], "{url}");
        assert_eq!(site.visit(url).unwrap().header("X-MOOD"), Some("fine"), "{url}");
    }
    let fault = get(&site, "/fault").await;
    assert_eq!((fault.status().as_u16(), lines(&fault, "x-mood")), (500, vec![]));
}

#[tokio::test]
async fn a_later_one_replaces_but_cookies_and_vary_add() {
    let site = setting(&[
        ("X-A", "1"),
        ("Set-Cookie", "a=1"),
        ("Vary", "Accept"),
        ("x-a", " é\t2 "),
        ("set-cookie", "b=2"),
        ("VARY", "HX-Request"),
        ("Vary", "accept"),
        ("Cache-Control", "no-store"),
    ]);
    let reply = get(&site, "/").await;
    assert_eq!(lines(&reply, "x-a"), ["é\t2"]);
    assert_eq!(lines(&reply, "vary"), ["Accept, HX-Request"]);
    assert_eq!(lines(&reply, "cache-control"), ["no-store"]);
    let cookies = lines(&reply, "set-cookie");
    assert_eq!((&cookies[..2], cookies.len()), (&["a=1", "b=2"][..], 4));
    let page = site.visit("/").unwrap();
    assert_eq!(page.headers().filter(|header| header.0 == "set-cookie").count(), 2);
}

#[tokio::test]
async fn what_http_does_not_allow_is_a_fault() {
    let long = "a".repeat(70_000);
    let controls =
        ('\0'..' ').chain(['\u{7f}']).filter(|&it| it != '\t').map(|it| format!("a{it}X: b"));
    let values = Vec::from_iter(controls.chain(["a\r\n".to_owned(), long.clone()]));
    let names = ["", "a b", "a:", "a\r\nX", "é", ":status", "(a)", &long];
    let owned = [
        "Content-Length",
        "content-TYPE",
        "Location",
        "Transfer-Encoding",
        "Connection",
        "Content-Encoding",
        "X-Content-Type-Options",
    ];
    let named = names.into_iter().chain(owned).map(|name| (name, "1"));
    for header in named.chain(values.iter().map(|value| ("X-A", &**value))) {
        let site = setting(&[header]);
        assert_eq!(site.visit("/").unwrap_err().kind(), RunErrorKind::Reply, "{header:?}");
        assert_eq!(get(&site, "/").await.status(), 500, "{header:?}");
    }
}

#[tokio::test]
async fn there_is_a_limit_on_all_of_them() {
    let names = Vec::from_iter((0..4000).map(|number| format!("x-{number}")));
    let headers = Vec::from_iter(names.iter().map(|name| (&**name, "1")));
    assert_eq!(get(&setting(&headers[..100]), "/").await.status(), 200);
    assert_eq!(get(&setting(&headers), "/").await.status(), 500);
}

#[tokio::test]
async fn a_shared_cache_gets_no_cookie_and_no_token() {
    for value in ["public, max-age=60", "max-age=1,PUBLIC", "s-maxage=60"] {
        let site = setting(&[("Cache-Control", value)]);
        for url in ["/", "/back", "/file", "/same"] {
            let reply = get(&site, url).await;
            assert_eq!(
                (lines(&reply, "cache-control"), lines(&reply, "set-cookie")),
                (vec![value], vec![])
            );
        }
        for url in ["/link", "/form", "/onward"] {
            assert_eq!(get(&site, url).await.status(), 500, "{url}");
            assert_eq!(site.visit(url).unwrap_err().kind(), RunErrorKind::Reply);
        }
    }
    // These let a shared cache keep the reply too, though they do not say so.
    for value in ["max-age=60", "private=\"a, private, b\""] {
        let site = setting(&[("Cache-Control", value)]);
        assert!(lines(&get(&site, "/").await, "set-cookie").is_empty());
        let linking = get(&site, "/link").await;
        assert_eq!(lines(&linking, "cache-control"), [format!("{value}, private")]);
        assert_eq!(lines(&linking, "set-cookie").len(), 2);
    }
}

fn echoing() -> Program<Page> {
    tinylinks! {
        fun shown(name) { <p>{unwrapOr("none", header(name))}</p> }
        #[route("/")] fun index(name: string) { <>{shown(name)} {href(shown(name))}</> }
    }
}

#[tokio::test]
async fn a_header_is_read_in_any_case_with_its_lines_joined() {
    let sent = [("x-a", "1"), ("X-A", "é"), ("cookie", "a=1"), ("cookie", "b=2"), ("x-empty", "")];
    let request =
        |url: &str| sent.iter().fold(Request::from(url), |all, it| all.with_header(it.0, it.1));
    for (name, value) in [("X-a", "1, é"), ("Cookie", "a=1; b=2"), ("x-empty", ""), ("x-b", "none")]
    {
        let (url, expected) = (format!("/?name={name}"), format!("<p>{value}</p>"));
        assert!(
            text(&send(&echoing(), &format!("GET {url}"), &sent, "").await).starts_with(&expected)
        );
        let page = echoing().request(request(&url)).unwrap();
        assert!(page.to_string().starts_with(&expected));
        assert_eq!(page.links()[0].follow().unwrap().to_string(), expected);
    }
    assert_eq!(echoing().visit("/?name=a+b").unwrap_err().kind(), RunErrorKind::Reply);
}

#[tokio::test]
async fn a_link_reads_the_headers_of_its_own_request() -> Result<(), Error> {
    let browser = Browser::new(axum::Router::new().fallback_service(server().route(echoing())));
    let page = browser.open("/?name=sec-fetch-site").await?;
    assert!(page.text().starts_with("none"));
    assert_eq!(page.click("").await?.text(), "same-origin");
    Ok(())
}

fn showing_here() -> Program<Page> {
    tinylinks! {
        fun page() { <><p>{here()}</p> <a href={href(page())}>"Again"</a> {form([], page())}</> }
        #[route("/")] fun index() { page() }
        #[route("/{*rest}")] fun other(rest: string) { page() }
    }
}

#[tokio::test]
async fn here_has_the_prefix_and_no_token() -> Result<(), Error> {
    let route = server().prefix("/proxy").route(showing_here());
    let browser = Browser::new(axum::Router::new().nest_service("/app", route));
    for (url, here) in [("/app", "/proxy/app"), ("/app/a?b=1", "/proxy/app/a?b=1")] {
        let page = browser.open(url).await?;
        for page in [page.click("Again").await?, page.form("")?.submit().await?, page] {
            assert_eq!(page.within("p", "/")?.text(), here);
        }
    }
    Ok(())
}

#[tokio::test]
async fn here_is_spelled_as_url_spells_and_stays_on_the_site() {
    let site =
        tinylinks! { #[route("/{*rest}")] fun page(rest: string) { reply(200, json(here())) } };
    let cases = [
        ("/%61%20b?q=a+b&&next=/x&flag", "/a%20b?q=a%20b&next=%2Fx&flag"),
        ("/a?", "/a"),
        ("/\\evil.example", "/%5Cevil.example"),
    ];
    for (url, here) in cases {
        assert_eq!(text(&get(&site, url).await), format!("{here:?}"));
    }
    let no_routes = tinylinks! { reply(200, json(here())) };
    assert_eq!(text(&get(&no_routes, "//evil.example").await), "\"/%2Fevil.example\"");
    let reply =
        server().prefix("/proxy").answer_bytes(&no_routes, request("GET /a?b=1", &[], "")).await;
    assert_eq!(text(&reply), "\"/proxy/a?b=1\"");
    assert_eq!(site.visit("/a?_k=x&b=1#c").unwrap().to_string(), "200 \"/a?b=1\"");
}
