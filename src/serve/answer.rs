//! The server's entry, on the types of the `http` crate.

use std::borrow::Cow;
use std::error::Error;
use std::sync::Arc;

use bytes::Bytes;
use http::{Method, Request, Response};
use http_body::Body;

use super::exchange::exchange;
use super::reply::Content;
use super::request::{for_program, mounted_root, read_body};
use super::server::Server;
use crate::{Page, Program};

impl Server {
    /// Answers one request for `program`.
    ///
    /// With no token, the route for the request's URL runs, or the program from its start if it has
    /// no routes. With one, the link or form that it seals runs. Every failure becomes a reply, and
    /// a fault is also logged through `tracing`.
    ///
    /// With the feature `axum` and on a tokio runtime, a form or a route that is not `GET` runs to
    /// its end once it has begun, even if this future is dropped.
    ///
    /// A `String` cannot hold every file, so to `send` one that is not UTF-8 is a fault here.
    /// [`answer_bytes`](Server::answer_bytes) sends any, and so do `respond` and `route`.
    pub async fn answer<B>(&self, program: &Program<Page>, request: Request<B>) -> Response<String>
    where
        B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
    {
        self.answer_with(program, request).await
    }

    /// As [`answer`](Server::answer), with a body that can hold any file.
    pub async fn answer_bytes<B>(
        &self,
        program: &Program<Page>,
        request: Request<B>,
    ) -> Response<Vec<u8>>
    where
        B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
    {
        self.answer_with(program, request).await
    }

    pub(super) async fn answer_with<B, C: Content>(
        &self,
        program: &Program<Page>,
        request: Request<B>,
    ) -> Response<C>
    where
        B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
    {
        let (request, body) = request.into_parts();
        let mut script = Cow::Borrowed(&program.script);
        if script.has_routes() || script.reads_request() {
            let root = mounted_root(&self.0.prefix, &request);
            if root != script.root {
                script.to_mut().root = root;
            }
        }
        if script.reads_request() {
            script.to_mut().request = Some(Arc::new(for_program(&request)));
        }
        if matches!(request.method, Method::GET | Method::HEAD) {
            return exchange(&self.0, &script, &request, Ok(Bytes::new())).await;
        }
        // Boxed, so that the future of a `GET` is small to move.
        let body = Box::pin(read_body(&request, body, &self.0)).await;
        // From here on it borrows nothing, so it can outlive this future.
        let (settings, script) = (self.0.clone(), script.into_owned());
        let rest = Box::pin(async move { exchange(&settings, &script, &request, body).await });
        #[cfg(feature = "axum")]
        let rest = super::finish::to_the_end(rest);
        rest.await
    }
}
