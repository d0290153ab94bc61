//! The adapter for axum.

use std::convert::Infallible;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use axum::body::{Body, Bytes};
use axum::extract::Request;
use axum::response::Response;
use axum::routing::{MethodRouter, any};
use http::Method;
use http_body::Frame;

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
        response.map(|body| if is_head { Body::new(Unmeasured) } else { body.into() })
    }
}

/// An empty body that does not say so.
struct Unmeasured;

impl http_body::Body for Unmeasured {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        self: Pin<&mut Self>,
        _: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        Poll::Ready(None)
    }
}
