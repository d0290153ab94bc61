//! Any query and any body, URL-encoded or multipart, get a page or a refusal, and what was sent
//! comes back as text.

#![no_main]

use std::pin::pin;
use std::sync::LazyLock;
use std::task::{Context, Poll, Waker};

use http::{Request, Response};
use http_body_util::Full;
use tinylinks::serve::{Key, Server};

static SERVER: LazyLock<Server> = LazyLock::new(|| Server::new(Key::from_bytes([1; 32])));

fn send(
    method: &str,
    query: &str,
    (content_type, body): (&str, Vec<u8>),
) -> Option<Response<String>> {
    let program = tinylinks::tinylinks! {
        extern fun about(upload: file) -> string = |upload| upload.name().to_owned() + upload.content_type();
        form([a, b: [string], c: bool, d: option<file>, e: [file]], <p title={a}>
            {a} {b} {if c { "c" } else { "" }} {for (upload <- e) { about(upload) }}
            {switch d { case Some(upload) -> about(upload) case None -> "" }}
        </p>)
    };
    let request = Request::builder().method(method).uri(format!("/?{query}"));
    let request = request
        .header("cookie", "tinylinks=AAAAAAAAAAAAAAAAAAAAAA")
        .header("content-type", content_type);
    let answer = pin!(SERVER.answer(&program, request.body(Full::new(&*body)).ok()?));
    let Poll::Ready(reply) = answer.poll(&mut Context::from_waker(Waker::noop())) else {
        unreachable!("nothing waits")
    };
    Some(reply)
}

/// The content type, and a body that has the token and goes on with `rest`.
fn form(token: &str, rest: &[u8], is_multipart: bool) -> (&'static str, Vec<u8>) {
    let (content_type, start) = if is_multipart {
        let part = format!("--B\r\nContent-Disposition: form-data; name=_k\r\n\r\n{token}\r\n--B");
        ("multipart/form-data; boundary=B", part)
    } else {
        ("application/x-www-form-urlencoded", format!("_k={token}&"))
    };
    (content_type, [start.as_bytes(), rest].concat())
}

// A seed is the query, a line feed, and the rest of the body.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut lines = input.splitn(2, |&byte| byte == b'\n');
    let (Some(Ok(query)), Some(rest)) = (lines.next().map(str::from_utf8), lines.next()) else {
        return;
    };
    let Some(first) = send("GET", query, ("", Vec::new())) else { return };
    let Some((_, value)) = first.body().split_once("value=\"") else {
        return assert!(matches!(first.status().as_u16(), 400 | 414));
    };
    for is_multipart in [false, true] {
        let reply = send("POST", query, form(value.split('"').next().unwrap(), rest, is_multipart))
            .unwrap();
        match reply.status().as_u16() {
            200 => {
                assert_eq!(['<', '"'].map(|special| reply.body().matches(special).count()), [2, 2])
            }
            status => assert_eq!(status, 400),
        }
    }
});
