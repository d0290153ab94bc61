//! One request to a server, as a client with no cookies sends it.

use axum::http::{Request, Response};
use tinylinks::serve::{Key, Server};
use tinylinks::{Page, Program};

pub type Reply = Response<Vec<u8>>;

pub fn server() -> Server {
    Server::new(Key::from_bytes([1; 32]))
}

/// `line` is a method and a URL.
pub fn request(
    line: &str,
    headers: &[(&str, &str)],
    body: impl AsRef<[u8]>,
) -> Request<axum::body::Body> {
    let (method, url) = line.split_once(' ').unwrap();
    let request = Request::builder().method(method).uri(url);
    let request = headers
        .iter()
        .fold(request, |request, (name, value)| request.header(*name, value.as_bytes()));
    request.body(body.as_ref().to_vec().into()).unwrap()
}

pub async fn send(
    site: &Program<Page>,
    line: &str,
    headers: &[(&str, &str)],
    body: impl AsRef<[u8]>,
) -> Reply {
    server().answer_bytes(site, request(line, headers, body)).await
}

pub async fn get(site: &Program<Page>, url: &str) -> Reply {
    send(site, &format!("GET {url}"), &[], "").await
}

pub fn text(reply: &Reply) -> &str {
    str::from_utf8(reply.body()).unwrap()
}

/// Each line of that header.
pub fn lines<'a>(reply: &'a Reply, name: &str) -> Vec<&'a str> {
    let values = reply.headers().get_all(name).into_iter();
    values.map(|value| str::from_utf8(value.as_bytes()).unwrap()).collect()
}
