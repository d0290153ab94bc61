//! Stands in for a browser, with no network and no runtime.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::task::{Context, Poll, Waker};
use std::time::{Duration, SystemTime};

use axum::http::{Request, Response, request};
use tinylinks::serve::{self, Key, Server};
use tinylinks::{Page, Program, tinylinks};

use crate::markup::{forms, links, showing};

pub const FORM_TYPE: &str = "application/x-www-form-urlencoded";

pub fn server(key: u8) -> Server {
    Server::new(Key::from_bytes([key; 32]))
}

/// A number that a test and a server both see.
#[derive(Clone, Default)]
pub struct Shared(Arc<AtomicU64>);

impl Shared {
    pub fn get(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }

    pub fn add(&self, more: u64) {
        self.0.fetch_add(more, Ordering::Relaxed);
    }

    pub fn as_clock(&self) -> impl Fn() -> SystemTime + use<> {
        let seconds = self.clone();
        move || SystemTime::UNIX_EPOCH + Duration::from_secs(seconds.get())
    }
}

/// A page with a link and a form. Every run of it calls Rust, which adds one to `calls`.
pub fn counted(calls: &Shared) -> Program<Page> {
    let calls = calls.clone();
    tinylinks! {
        extern fun count() -> unit = move || calls.add(1);
        fun page(text) { count(); <p>{text} {href(page(text ++ "+"))} {form([typed], page(typed))}</p> }
        page("start")
    }
}

#[derive(Clone)]
pub struct Client {
    pub server: Server,
    pub program: Program<Page>,
    pub path: &'static str,
    pub cookie: Option<String>,
    pub context: Option<&'static str>,
}

impl Client {
    pub fn new(server: Server, program: Program<Page>) -> Client {
        Client { server, program, path: "/page", cookie: None, context: None }
    }

    /// `query` has its `?`.
    pub fn request(&self, method: &str, query: &str) -> request::Builder {
        let request = Request::builder().method(method).uri(format!("{}{query}", self.path));
        let request = self
            .context
            .into_iter()
            .fold(request, |request, bytes| request.extension(serve::Context::new(bytes)));
        self.cookie
            .iter()
            .fold(request, |request, cookie| request.header("cookie", format!("other=1; {cookie}")))
    }

    pub fn send(
        &mut self,
        request: request::Builder,
        body: impl Into<Vec<u8>>,
    ) -> Response<String> {
        let request = request.body(axum::body::Body::from(body.into())).unwrap();
        let mut answer = pin!(self.server.answer(&self.program, request));
        let reply = loop {
            if let Poll::Ready(reply) =
                answer.as_mut().poll(&mut Context::from_waker(Waker::noop()))
            {
                break reply;
            }
        };
        if let Some(cookie) = reply.headers().get("set-cookie") {
            self.cookie = cookie.to_str().unwrap().split(';').next().map(str::to_owned);
        }
        reply
    }

    pub fn get(&mut self, query: &str) -> Response<String> {
        self.send(self.request("GET", query), "")
    }

    pub fn post(&mut self, query: &str, body: impl Into<Vec<u8>>) -> Response<String> {
        self.send(self.request("POST", query).header("content-type", FORM_TYPE), body)
    }

    /// The first link and the token of the first form on the page at `query`.
    pub fn link_and_form(&mut self, query: &str) -> (String, String) {
        let page = self.get(query).into_body();
        (showing(links(&page), ""), showing(forms(&page), ""))
    }
}
