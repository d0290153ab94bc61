//! The adapter for axum.

use std::convert::Infallible;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use axum::body::{Body, Bytes, HttpBody};
use axum::extract::{Request, State};
use axum::middleware::Next;
use axum::response::Response;
use axum::routing::{MethodRouter, any};
use http::Method;
use http_body::Frame;

use super::log::Log;
use super::reply;
use super::request::{address_of, read_body};
use super::server::Server;
use crate::{Page, Program};

impl Server {
    /// A route that serves `program`.
    ///
    /// ```
    /// use tinylinks::serve::{Key, Server};
    ///
    /// let hello = tinylinks::tinylinks! { form([name], <p>"Hello, " {name}</p>) };
    /// let app: axum::Router = axum::Router::new().route("/", Server::new(Key::generate()).route(hello));
    /// ```
    ///
    /// Its result must be a page:
    ///
    /// ```compile_fail,E0308
    /// # use tinylinks::serve::{Key, Server};
    /// let _: axum::routing::MethodRouter = Server::new(Key::generate()).route(tinylinks::tinylinks! { 1 + 1 });
    /// ```
    ///
    /// A program with routes takes every path, so make it the router's `fallback_service`.
    ///
    /// To build the program from a handler's extractors, call [`Server::respond`] there instead.
    pub fn route<S: Clone + Send + Sync + 'static>(
        &self,
        program: Program<Page>,
    ) -> MethodRouter<S> {
        // axum clones this for each request.
        let both = Arc::new((self.clone(), program));
        any(move |request: Request| async move { both.0.respond(&both.1, request).await })
    }

    /// As [`Server::answer`], but with axum's own type of body, which can hold any file, or have no length.
    ///
    /// `HEAD` on a link runs nothing, so the length of its page is not known. axum takes the
    /// empty `String` of `answer` for a page of no bytes, and adds `Content-Length: 0`.
    pub async fn respond(&self, program: &Program<Page>, request: Request) -> Response {
        let is_head = request.method() == Method::HEAD;
        let response = self.answer_with::<_, Vec<u8>>(program, request).await;
        let has_no_length = is_head || matches!(response.status().as_u16(), 204 | 304);
        response.map(|body| if has_no_length { Body::new(Unmeasured) } else { body.into() })
    }

    /// Middleware that waits for the whole body before anything inside it runs.
    ///
    /// Put it outside your session layer, so that a login is read when the request is complete.
    /// Otherwise a sender can hold back a last byte, and so act after the login has ended.
    ///
    /// ```
    /// use axum::middleware::from_fn_with_state;
    /// use tinylinks::serve::{Key, Server};
    /// use tower_sessions::{MemoryStore, SessionManagerLayer};
    ///
    /// let server = Server::new(Key::generate());
    /// let app: axum::Router = axum::Router::new()
    ///     .route("/", server.route(tinylinks::tinylinks! { form([name], <p>{name}</p>) }))
    ///     .layer(SessionManagerLayer::new(MemoryStore::default()))
    ///     .layer(from_fn_with_state(server, Server::receive));
    /// ```
    ///
    /// [`max_body`](Server::max_body) and [`body_timeout`](Server::body_timeout) then apply to
    /// every route inside it, so add a route that streams its body after this layer.
    pub async fn receive(State(server): State<Server>, request: Request, next: Next) -> Response {
        if request.body().is_end_stream() {
            return next.run(request).await;
        }
        let (request, body) = request.into_parts();
        match read_body(&request, body, &server.0).await {
            Ok(bytes) => next.run(Request::from_parts(request, bytes.into())).await,
            Err(failure) => {
                let log = Log::begin(&request);
                log.failure(&failure);
                log.end(failure.status());
                let address = address_of(&request, &server.0.prefix, None);
                reply::failed(&failure, &request, &address, &address.start(), &server.0)
                    .map(Body::from)
            }
        }
    }
}

/// An empty body that does not say so.
struct Unmeasured;

impl HttpBody for Unmeasured {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        self: Pin<&mut Self>,
        _: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        Poll::Ready(None)
    }
}
