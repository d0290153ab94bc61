//! A form whose client goes away half way.

use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::extract::Request;
use axum::routing::any;
use tinylinks::serve::{Failure, Server};
use tinylinks::{Page, Program, tinylinks};
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Notify;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tower::ServiceExt;
use tracing::Instrument;
use tracing::instrument::WithSubscriber;

use crate::client::{Client, FORM_TYPE, server};

tokio::task_local!(static TELLER: &'static str);

#[derive(Clone)]
struct Bank {
    log: UnboundedSender<String>,
    /// The debit waits for this.
    cleared: Arc<Notify>,
}

fn bank() -> (Bank, UnboundedReceiver<String>) {
    let (log, heard) = unbounded_channel();
    (Bank { log, cleared: Arc::default() }, heard)
}

impl Bank {
    fn note(&self, what: &str) {
        self.log.send(what.to_owned()).unwrap();
    }

    fn transfer(&self) -> Program<Page> {
        let (from, to) = (self.clone(), self.clone());
        tinylinks! {
            extern async fun debit() -> unit = move || {
                let bank = from.clone();
                async move {
                    bank.note("debit");
                    bank.cleared.notified().await;
                }
            };
            extern fun credit(account: string) -> unit = move |account| {
                assert!(account != "closed", "no such account");
                to.note(&format!("credit by {}", TELLER.try_get().unwrap_or("no one")));
            };
            fun transfer(account) { debit(); credit(account); <p>"Done"</p> }
            <p>{href(transfer(""))} {form([account], transfer(account))}</p>
        }
    }

    fn app(&self, server: Server) -> Router {
        let bank = self.clone();
        Router::new().route("/mounted", server.route(self.transfer())).route(
            "/handled",
            any(async move |request: Request| server.answer(&bank.transfer(), request).await),
        )
    }

    fn client(&self, path: &'static str) -> Client {
        Client { path, ..Client::new(server(1), self.transfer()) }
    }

    fn post(&self, path: &'static str, account: &str) -> Request {
        let mut client = self.client(path);
        let body = format!("account={account}&_k={}", client.link_and_form("").1);
        client.request("POST", "").header("content-type", FORM_TYPE).body(Body::from(body)).unwrap()
    }
}

/// Drops the request's future during the debit, and gives what is noted after that.
async fn abandon(
    (bank, mut heard): (Bank, UnboundedReceiver<String>),
    server: Server,
    request: Request,
) -> Option<String> {
    tokio::select! {
        _ = bank.app(server).oneshot(request) => panic!("the debit has not cleared"),
        first = heard.recv() => assert_eq!(first.unwrap(), "debit"),
    }
    bank.cleared.notify_one();
    drop(bank);
    heard.recv().await
}

#[tokio::test]
async fn a_form_goes_on_when_its_request_is_dropped_and_a_link_does_not() {
    for path in ["/mounted", "/handled"] {
        let (posting, clicking) = (bank(), bank());
        let request = posting.0.post(path, "ada");
        assert_eq!(abandon(posting, server(1), request).await.unwrap(), "credit by no one");
        let mut client = bank().0.client(path);
        let link = client.link_and_form("").0;
        let request = client.request("GET", &link).body(Body::empty()).unwrap();
        assert_eq!(abandon(clicking, server(1), request).await, None);
    }
}

#[tokio::test]
async fn a_panic_after_the_client_has_gone_reaches_the_application() {
    let (bank, heard) = bank();
    let (request, hook) = (bank.post("/handled", "closed"), bank.clone());
    let server = server(1).error_page(move |failure, _| {
        hook.note(if matches!(failure, Failure::Fault(_)) { "fault" } else { "refusal" });
        None
    });
    assert_eq!(abandon((bank, heard), server, request).await.unwrap(), "fault");
}

#[tokio::test]
async fn the_rest_of_a_form_is_in_the_span_of_its_request() {
    let (bank, heard) = bank();
    let (request, hook) = (bank.post("/mounted", "closed"), bank.clone());
    let server = server(1).error_page(move |_, _| {
        hook.note(tracing::Span::current().metadata().map_or("no span", |span| span.name()));
        None
    });
    let traced = async {
        abandon((bank, heard), server, request).instrument(tracing::info_span!("request 7")).await
    };
    assert_eq!(traced.with_subscriber(tracing_subscriber::registry()).await.unwrap(), "request 7");
}

#[tokio::test]
async fn a_form_that_is_waited_for_keeps_its_task_locals() {
    let (bank, mut heard) = bank();
    let reply = TELLER.scope("Ada", bank.app(server(1)).oneshot(bank.post("/handled", "ada")));
    let (reply, ()) = tokio::join!(reply, async {
        heard.recv().await;
        bank.cleared.notify_one();
    });
    assert_eq!(reply.unwrap().status(), 200);
    assert_eq!(heard.recv().await.unwrap(), "credit by Ada");
}

#[test]
fn a_runtime_that_has_shut_down_drops_the_form() {
    let (bank, mut heard) = bank();
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    runtime.spawn(bank.app(server(1)).oneshot(bank.post("/mounted", "ada")));
    assert_eq!(runtime.block_on(heard.recv()).unwrap(), "debit");
    drop((runtime, bank));
    assert_eq!(heard.blocking_recv(), None);
}

/// Notes when the future that holds it is dropped.
struct Witness(Bank);

impl Drop for Witness {
    fn drop(&mut self) {
        self.0.note("dropped");
    }
}

#[tokio::test]
async fn a_form_goes_on_when_its_connection_closes() {
    let (bank, mut heard) = bank();
    let watched = bank.clone();
    let watch = move |request, next: axum::middleware::Next| {
        let witness = Witness(watched.clone());
        async move { (next.run(request).await, drop(witness)).0 }
    };
    let app = bank.app(server(1)).layer(axum::middleware::from_fn(watch));
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let mut socket = TcpStream::connect(listener.local_addr().unwrap()).await.unwrap();
    tokio::spawn(axum::serve(listener, app).into_future());

    let mut client = bank.client("/mounted");
    let body = format!("_k={}", client.link_and_form("").1);
    let (cookie, length) = (client.cookie.unwrap(), body.len());
    let head = format!("cookie: {cookie}\r\ncontent-type: {FORM_TYPE}\r\ncontent-length: {length}");
    let request = format!("POST /mounted HTTP/1.1\r\nhost: test\r\n{head}\r\n\r\n{body}");
    socket.write_all(request.as_bytes()).await.unwrap();
    assert_eq!(heard.recv().await.unwrap(), "debit");
    drop(socket);
    assert_eq!(heard.recv().await.unwrap(), "dropped");
    bank.cleared.notify_one();
    let credited = tokio::time::timeout(std::time::Duration::from_secs(60), heard.recv()).await;
    assert_eq!(credited.unwrap().unwrap(), "credit by no one");
}
