//! `send`, with names and types that an uploader chose.

use axum::http::{Request, Response};
use tinylinks::serve::browser::{Browser, Error};
use tinylinks::serve::{Key, Server};
use tinylinks::{File, Page, Program, tinylinks};

fn sending(file: File) -> Program<Page> {
    tinylinks! { extern var file: file = file; send(file) }
}

async fn answer(name: &str, content_type: &str, bytes: &[u8]) -> Response<String> {
    let program = sending(File::new(name, content_type, bytes));
    Server::new(Key::generate()).answer(&program, Request::new(String::new())).await
}

#[tokio::test]
async fn any_bytes_arrive_as_a_download() -> Result<(), Error> {
    let server = Server::new(Key::generate()).layout(|page| format!("<main>{page}</main>"));
    let route = server.route(sending(File::new("a.html", "text/html", [0xff, 0, b'<'])));
    let reply = Browser::new(axum::Router::new().route("/", route)).open("/").await?;
    assert_eq!((reply.status().as_u16(), reply.bytes()), (200, &[0xff, 0, b'<'][..]));
    let headers = reply.headers();
    assert_eq!(headers["content-type"], "text/html");
    assert_eq!(headers["content-disposition"], "attachment; filename=\"a.html\"");
    assert_eq!(headers["x-content-type-options"], "nosniff");
    assert_eq!(headers["content-security-policy"], "sandbox; default-src 'none'");
    Ok(())
}

#[tokio::test]
async fn a_string_carries_only_text() {
    assert_eq!(answer("a", "text/plain", "é".as_bytes()).await.body(), "é");
    assert_eq!(answer("a", "text/plain", &[0xff]).await.status(), 500);
}

#[tokio::test]
async fn a_name_stays_text() {
    let long = "é".repeat(1000) + ".txt";
    let kept = format!(
        "; filename=\"{}.txt\"; filename*=UTF-8''{}.txt",
        "_".repeat(125),
        "%C3%A9".repeat(125)
    );
    let cases = [
        ("", ""),
        ("../a\\b\r\nX: y", "; filename=\".._a_b__X: y\""),
        ("€ 5%\";.txt", "; filename=\"_ 5___.txt\"; filename*=UTF-8''%E2%82%AC%205%25%22%3B.txt"),
        ("a\u{202e}gnp\u{2067}\u{200b}\u{200f}.exe", "; filename=\"agnp.exe\""),
        ("\u{202e}", ""),
        (&long, &kept),
    ];
    for (name, parameters) in cases {
        let reply = answer(name, "text/plain", b"").await;
        assert_eq!(reply.headers()["content-disposition"], format!("attachment{parameters}"));
    }
}

#[tokio::test]
async fn a_malformed_type_is_not_sent() {
    let sent = async |claimed| answer("a", claimed, b"").await.headers()["content-type"].clone();
    assert_eq!(sent("text/csv; charset=utf-8").await, "text/csv; charset=utf-8");
    for claimed in ["", "text", "a/b\r\nX: y", "image/png, text/html", "a/b;c, text/html", "é/é"]
    {
        assert_eq!(sent(claimed).await, "application/octet-stream", "{claimed:?}");
    }
}
