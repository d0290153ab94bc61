//! The adapter for axum.

use axum::extract::Request;
use axum::routing::{MethodRouter, any};

use super::Server;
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
    /// To build the program from a handler's extractors, call [`Server::answer`] there instead.
    pub fn route<S: Clone + Send + Sync + 'static>(
        &self,
        program: Program<Page>,
    ) -> MethodRouter<S> {
        let server = self.clone();
        any(move |request: Request| async move { server.answer(&program, request).await })
    }
}
