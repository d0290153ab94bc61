//! Which route or form a method and a path lead to.

use tinylinks::serve::browser::{Browser, Error};
use tinylinks::{Page, Program, Request, tinylinks};

use crate::client::{get, lines, send, server, text};

const FORM: (&str, &str) = ("content-type", "application/x-www-form-urlencoded");

fn site() -> Program<Page> {
    tinylinks! {
        fun said(word) { reply(200, json(word)) }
        fun onward() { <><a href={href(Text("link"))}>"Go"</a> {form([], Text("form"))}</> }

        #[route("/posts/{id}")] fun show(id: int) { said("get") }
        #[route(PUT, "/posts/{id}")] fun replace(id: int) { said("put") }
        #[route(PATCH, "/posts/{id}")] fun change(id: int) { said("patch") }
        #[route(DELETE, "/posts/{id}")] fun erase(id: int) { said("delete") }
        #[route(POST, "/hook")] fun hook(#[body] sent: file) { reply(200, sent) }
        #[route(PUT, "/wizard")] fun wizard() { onward() }
        #[route("/page")] fun page() { onward() }
        #[route(POST, "/both")] fun posted() { said("route") }
        #[route("/both")]
        fun both() { <>{form([], Text("form"))} <form method="post" action={url(posted())}><button>"Plain"</button></form></> }
        #[route(DELETE, "/done")] fun done() { redirect(url(headers())) }
        #[route("/headers")]
        fun headers() {
            setHeader("Set-Cookie", "seen=1");
            reply(200, json(map(header, ["authorization", "content-type", "cookie", "accept"])))
        }
    }
}

fn browser() -> Browser {
    Browser::new(axum::Router::new().fallback_service(server().route(site())))
}

#[tokio::test]
async fn each_method_has_its_route() {
    for method in ["GET", "PUT", "PATCH", "DELETE"] {
        let (line, expected) =
            (format!("{method} /posts/7"), format!("{:?}", method.to_lowercase()));
        assert_eq!(text(&send(&site(), &line, &[], "ignored").await), expected);
        assert_eq!(site().visit(&line).unwrap().to_string(), format!("200 {expected}"));
    }
    let head = send(&site(), "HEAD /posts/7", &[], "").await;
    assert_eq!((text(&head), lines(&head, "content-length")), ("", vec!["5"]));
    assert_eq!(send(&site(), "PUT /posts/x", &[], "").await.status(), 404);
    assert_eq!(send(&site(), "PUT /nowhere", &[], "").await.status(), 404);
}

#[tokio::test]
async fn any_other_is_told_what_is_allowed() {
    let cases = [
        ("POST /posts/7", "GET, HEAD, PUT, PATCH, DELETE"),
        ("OPTIONS /posts/7", "GET, HEAD, PUT, PATCH, DELETE"),
        ("put /posts/7", "GET, HEAD, PUT, PATCH, DELETE"),
        ("GET /hook", "POST"),
        ("HEAD /hook", "POST"),
        ("DELETE /both", "GET, HEAD, POST"),
        ("DELETE /headers", "GET, HEAD"),
        // Their pages have forms.
        ("DELETE /page", "GET, HEAD, POST"),
        ("POST /wizard", "PUT"),
    ];
    for (line, allowed) in cases {
        for headers in [&[][..], &[FORM], &[("content-type", "application/json")]] {
            let reply = send(&site(), line, headers, "a=1").await;
            assert_eq!(
                (reply.status().as_u16(), lines(&reply, "allow")),
                (405, vec![allowed]),
                "{line}"
            );
        }
    }
    assert!(text(&get(&site(), "/hook").await).contains("<a href=\"/\">Start again"));
    for (line, as_form, as_other) in [("POST /page", 400, 415), ("POST /headers", 400, 405)] {
        assert_eq!(send(&site(), line, &[FORM], "a=1").await.status(), as_form);
        assert_eq!(send(&site(), line, &[], "a=1").await.status(), as_other);
    }
}

#[tokio::test]
async fn a_form_with_a_token_is_sealed_beside_a_post_route() -> Result<(), Error> {
    let page = browser().open("/both").await?;
    assert_eq!(page.form("Submit")?.submit().await?.text(), "form");
    assert_eq!(page.form("Plain")?.submit().await?.text(), "\"route\"");
    assert_eq!(send(&site(), "POST /both", &[FORM], "_k=forged").await.status(), 400);
    let cut_short = [("content-type", "multipart/form-data; boundary=B")];
    assert_eq!(send(&site(), "POST /both", &cut_short, "--B\r\n").await.status(), 400);
    Ok(())
}

#[tokio::test]
async fn links_and_forms_work_whichever_method_showed_them() -> Result<(), Error> {
    let page = browser().request(Request::new("PUT", "/wizard?step=1")).await?;
    assert_eq!(page.click("Go").await?.text(), "link");
    assert_eq!(page.form("")?.submit().await?.text(), "form");
    Ok(())
}

#[tokio::test]
async fn a_raw_body_is_the_bytes_as_they_came() {
    let bytes = b"\xef\xbb\xbf\xff\0a=1&b=%zz\r\n";
    for content_type in ["application/json", FORM.1, "multipart/form-data; boundary=B", "image/png"]
    {
        let headers = [("content-type", content_type), ("content-encoding", "gzip")];
        assert_eq!(send(&site(), "POST /hook", &headers, bytes).await.body(), bytes);
    }
    let page = site().request(Request::new("POST", "/hook").with_body(bytes)).unwrap();
    let file = page.file().unwrap();
    assert_eq!((file.content_type(), file.bytes()), ("application/octet-stream", &bytes[..]));
    assert_eq!(send(&site(), "POST /hook", &[], vec![0; (1 << 20) + 1]).await.status(), 413);
}

#[tokio::test]
async fn the_test_browser_follows_a_303_with_a_get_and_keeps_cookies() -> Result<(), Error> {
    let browser = browser();
    let request = Request::new("DELETE", "/done").with_json("1").with_header("Authorization", "a");
    let reply = browser.request(request.with_header("Accept", "a/b")).await?;
    let [authorization, content_type, _, accept]: [Option<String>; 4] =
        serde_json::from_slice(reply.bytes()).unwrap();
    assert_eq!(
        (reply.url(), authorization.as_deref(), content_type, accept.as_deref()),
        ("/headers", Some("a"), None, Some("a/b"))
    );
    assert!(browser.request("/headers".into()).await?.text().contains("seen=1"));
    assert!(browser.request(Request::from("/").with_header("a b", "c")).await.is_err());
    Ok(())
}

#[test]
fn here_is_the_url_of_its_route() {
    let site = tinylinks! {
        #[route(PUT, "/@{name}/{*rest}")]
        fun page(name: string, rest: string, q: string) { reply(200, json(here() == url(page(name, rest, q)))) }
    };
    for url in ["/@a@b/c:d/e?q=x+y", "/%40a%40b/%63?_k=1&q=%2f"] {
        assert_eq!(site.visit(&format!("PUT {url}")).unwrap().to_string(), "200 true", "{url}");
    }
}

#[test]
fn the_map_names_the_method() {
    let map = site().map();
    assert!(map.contains("PUT /posts/") && map.contains("DELETE /done"), "{map}");
}
