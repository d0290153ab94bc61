//! Bodies that come slowly, never end, or are too large.

use std::convert::Infallible;
use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;

use axum::Router;
use axum::body::{Body, Bytes, HttpBody};
use axum::extract::Request;
use axum::middleware::from_fn_with_state;
use http_body::Frame;
use tinylinks::serve::{self, Server};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tower::ServiceExt;

use crate::client::{Client, FORM_TYPE, Shared, counted, server};

struct Arriving(UnboundedReceiver<Bytes>);

impl HttpBody for Arriving {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        self.0.poll_recv(context).map(|chunk| chunk.map(|chunk| Ok(Frame::data(chunk))))
    }
}

/// A form whose body ends when the sender is dropped.
fn posting(
    client: &Client,
    headers: &[(&str, &str)],
) -> (UnboundedSender<Bytes>, Request<Arriving>) {
    let request = client.request("POST", "").header("content-type", FORM_TYPE);
    let request = headers.iter().fold(request, |request, each| request.header(each.0, each.1));
    let (sender, receiver) = unbounded_channel();
    (sender, request.body(Arriving(receiver)).unwrap())
}

#[tokio::test]
async fn a_last_byte_that_comes_after_a_logout_does_not_act() {
    for (logouts_meanwhile, status, runs) in [(0, 200, 2), (1, 400, 1)] {
        let (calls, logouts) = (Shared::default(), Shared::default());
        let mut client = Client { context: Some("0"), ..Client::new(server(1), counted(&calls)) };
        let token = client.link_and_form("").1;
        let (site, count) = (client.clone(), logouts.clone());
        let handler = async move |mut request: Request| {
            request.extensions_mut().insert(serve::Context::new(count.get().to_string()));
            site.server.respond(&site.program, request).await
        };
        let app =
            Router::new().fallback(handler).layer(from_fn_with_state(server(1), Server::receive));

        let (sender, request) = posting(&client, &[]);
        sender.send(format!("_k={token}&typed=").into()).unwrap();
        let finish = async move {
            tokio::task::yield_now().await;
            logouts.add(logouts_meanwhile);
            sender.send("a".into()).unwrap();
        };
        let (reply, ()) = tokio::join!(biased; app.oneshot(request.map(Body::new)), finish);
        assert_eq!((reply.unwrap().status().as_u16(), calls.get()), (status, runs));
    }
}

#[tokio::test]
async fn a_body_that_stalls_or_trickles_gets_a_408() {
    let calls = Shared::default();
    let mut client =
        Client::new(server(1).body_timeout(Duration::from_millis(50)), counted(&calls));
    let body = format!("_k={}&typed=", client.link_and_form("").1);
    for trickle in ["", "a"] {
        let (sender, request) = posting(&client, &[]);
        sender.send(body.clone().into()).unwrap();
        tokio::spawn(async move {
            while sender.send(trickle.into()).is_ok() {
                tokio::time::sleep(Duration::from_millis(5)).await;
            }
        });
        let reply = client.server.answer(&client.program, request).await;
        assert!(reply.status() == 408 && reply.headers()["connection"] == "close");
    }
    let layer = from_fn_with_state(client.server.clone(), Server::receive);
    let app = Router::new().fallback(async || "never").layer(layer);
    let (_sender, request) = posting(&client, &[]);
    assert_eq!(app.oneshot(request.map(Body::new)).await.unwrap().status(), 408);
    assert_eq!(calls.get(), 1);
}

#[tokio::test]
async fn a_refused_body_is_read_to_its_end_unless_its_sender_waits_to_be_asked() {
    let server = server(1).max_body(2048).body_timeout(Duration::MAX);
    let client = Client::new(server, counted(&Shared::default()));
    let announced = ("content-length", "5000");
    for (headers, is_read) in
        [(&[][..], true), (&[announced], true), (&[announced, ("expect", "100-continue")], false)]
    {
        let (sender, mut request) = posting(&client, headers);
        (0..5).for_each(|_| sender.send(vec![b'a'; 1000].into()).unwrap());
        drop(sender);
        let mut body = std::mem::replace(request.body_mut(), Arriving(unbounded_channel().1));
        let reply = client.server.answer(&client.program, request.map(|_| &mut body)).await;
        assert!(reply.status() == 413 && reply.body().contains("Its limit is 2 KiB"));
        assert_eq!(body.0.is_empty(), is_read, "{headers:?}");
    }
}

#[test]
fn the_failure_of_a_form_says_to_go_back_and_that_of_a_link_does_not() {
    let mut client = Client::new(server(1).max_body(200), counted(&Shared::default()));
    let untyped = client.request("POST", "");
    for reply in [client.post("", "_k=a"), client.post("", [b'a'; 201]), client.send(untyped, "")] {
        assert!(reply.body().contains("Go back, where what you typed still is"), "{reply:?}");
    }
    assert!(!client.get("?_k=a").body().contains("Go back"));
}
