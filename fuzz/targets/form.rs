//! Any query and any body get a page or a refusal, and what is typed comes back as text.

#![no_main]

use std::pin::pin;
use std::sync::LazyLock;
use std::task::{Context, Poll, Waker};

use http::{Request, Response};
use http_body_util::Full;
use tinylinks::serve::{Key, Server};

static SERVER: LazyLock<Server> = LazyLock::new(|| Server::new(Key::from_bytes([1; 32])));

fn send(method: &str, query: &str, body: &[u8]) -> Option<Response<String>> {
    let program = tinylinks::tinylinks! { form([a, b], <p title={a}>{a} {b}</p>) };
    let request = Request::builder().method(method).uri(format!("/?{query}"));
    let request = request
        .header("cookie", "tinylinks=AAAAAAAAAAAAAAAAAAAAAA")
        .header("content-type", "application/x-www-form-urlencoded");
    let answer = pin!(SERVER.answer(&program, request.body(Full::new(body)).ok()?));
    let Poll::Ready(reply) = answer.poll(&mut Context::from_waker(Waker::noop())) else {
        unreachable!("nothing waits")
    };
    Some(reply)
}

libfuzzer_sys::fuzz_target!(|input: (&str, &[u8])| {
    let (query, fields) = input;
    let Some(first) = send("GET", query, b"") else { return };
    let Some((_, rest)) = first.body().split_once("value=\"") else {
        return assert_eq!(first.status(), 400);
    };
    let body = [b"_k=", rest.split('"').next().unwrap().as_bytes(), b"&", fields].concat();
    let reply = send("POST", query, &body).unwrap();
    match reply.status().as_u16() {
        200 => assert_eq!(['<', '"'].map(|special| reply.body().matches(special).count()), [2, 2]),
        status => assert_eq!(status, 400),
    }
});
