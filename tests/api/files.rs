//! `reply`, and files that are shown in place.

use tinylinks::{File, Page, Program, tinylinks};

use crate::client::{get, lines, request, send, server, text};

const MARKUP: &str = "<script>alert(1)</script>";

fn showing(content_type: &str, bytes: &str) -> Program<Page> {
    let file = File::new("a", content_type, bytes);
    tinylinks! {
        extern var file: file = file;
        #[route("/")] fun shown() { reply(200, file) }
        #[route("/refused")] fun refused() { abort(403, file) }
        #[route("/sent")] fun sent() { send(file) }
        #[route("/loose")] fun loose() { setHeader("Content-Security-Policy", "script-src *"); reply(200, file) }
    }
}

#[tokio::test]
async fn a_file_is_shown_in_place_in_a_sandbox_with_no_cookie() {
    for content_type in ["image/svg+xml", "text/html", "application/atom+xml; charset=utf-8"] {
        let site = showing(content_type, MARKUP);
        for (url, status) in [("/", 200), ("/refused", 403), ("/loose", 200)] {
            let reply = get(&site, url).await;
            assert_eq!((reply.status().as_u16(), text(&reply)), (status, MARKUP));
            assert_eq!(lines(&reply, "content-type"), [content_type]);
            assert_eq!(lines(&reply, "x-content-type-options"), ["nosniff"]);
            assert!(
                lines(&reply, "content-security-policy")[0]
                    .starts_with("sandbox; default-src 'none'")
            );
            assert!(lines(&reply, "content-disposition").is_empty());
            assert!(lines(&reply, "set-cookie").is_empty());
            assert_eq!(site.visit(url).unwrap().file().unwrap().bytes(), MARKUP.as_bytes());
        }
    }
}

#[tokio::test]
async fn no_file_has_the_type_of_a_script() {
    let types = [
        "text/javascript",
        "Application/X-ECMAScript ; a=b",
        "text/javascript1.5",
        "text/jscript",
        "text/livescript",
        "application/wasm",
        "multipart/x-mixed-replace; boundary=a",
    ];
    for content_type in types {
        for url in ["/", "/sent"] {
            let reply = get(&showing(content_type, "alert(1)"), url).await;
            assert_eq!(
                lines(&reply, "content-type"),
                ["text/plain; charset=utf-8"],
                "{content_type}"
            );
        }
    }
}

#[tokio::test]
async fn turbo_is_not_told_that_a_file_is_html() {
    for content_type in ["text/html", "application/xhtml+xml", "text/vnd.turbo-stream.html"] {
        for line in ["GET /", "GET /sent"] {
            let reply =
                send(&showing(content_type, MARKUP), line, &[("x-turbo-request-id", "1")], "")
                    .await;
            assert_eq!(lines(&reply, "content-type"), ["text/plain; charset=utf-8"]);
            assert!(lines(&reply, "vary")[0].contains("X-Turbo-Request-Id"));
        }
    }
}

#[tokio::test]
async fn htmx_gets_no_markup_from_a_file() {
    let asked = || request("GET /sent?a=1", &[("hx-request", "true")], "");
    let reply = server().prefix("/app").answer_bytes(&showing("image/png", MARKUP), asked()).await;
    assert_eq!((text(&reply), lines(&reply, "hx-redirect")), ("", vec!["/app/sent?a=1"]));

    let json = serde_json::to_string(MARKUP).unwrap();
    let reply = server().answer_bytes(&showing("application/json", &json), asked()).await;
    assert!(!text(&reply).contains('<'));
    assert_eq!(serde_json::from_str::<String>(text(&reply)).unwrap(), MARKUP);

    assert_eq!(
        text(&server().answer_bytes(&showing("text/plain", "1 > 0"), asked()).await),
        "1 > 0"
    );
}

#[tokio::test]
async fn a_reply_has_its_status_and_some_have_no_content() {
    let site = tinylinks! {
        #[route("/page")] fun page(status: int) { reply(status, <p>"Tea"</p>) }
        #[route("/file")] fun data(status: int) { reply(status, json("Tea")) }
    };
    let server = server().layout(|page| format!("<main>{page}</main>"));
    for (path, body) in [("page", "<main><p>Tea</p></main>"), ("file", "\"Tea\"")] {
        let answer = async |status| {
            server
                .answer_bytes(&site, request(&format!("GET /{path}?status={status}"), &[], ""))
                .await
        };
        for status in [200, 201, 299] {
            let reply = answer(status).await;
            assert_eq!((i64::from(reply.status().as_u16()), text(&reply)), (status, body));
        }
        for status in [204, 205, 304] {
            let reply = answer(status).await;
            assert_eq!((i64::from(reply.status().as_u16()), text(&reply)), (status, ""));
            assert!(lines(&reply, "content-type").is_empty());
        }
        for status in [-1, 100, 199, 300, 303, 400, 65736] {
            assert_eq!(answer(status).await.status(), 500);
        }
    }
}
