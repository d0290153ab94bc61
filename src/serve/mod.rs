//! Serves a `Program<Page>` over HTTP, with its links and forms sealed.
//!
//! A link or a form is a closure. It travels to the browser and back encrypted and
//! authenticated, so the browser can neither read it, alter it nor make one up. The
//! server keeps no state for it.
//!
//! ```
//! use tinylinks::serve::{Key, Server};
//!
//! # #[tokio::main] async fn main() {
//! let counter = tinylinks::tinylinks! {
//!     fun count(n) { <a href={href(count(n + 1))}>{n}</a> }
//!     count(0)
//! };
//! let server = Server::new(Key::generate());
//!
//! let request = http::Request::get("/count").body(String::new()).unwrap();
//! let reply = server.answer(&counter, request).await;
//! assert!(reply.body().starts_with("<a href=\"?_k="));
//! # }
//! ```
//!
//! `docs/security.md` has the threat model, and says what is not promised.

// Each of these uses only those before it: `failure`, `log`, `settings`, `request`, `token`, `reply`,
// `server`, `exchange`, `finish`, `answer` and `axum`.
mod answer;
#[cfg(feature = "axum")]
mod axum;
// It is a client, and no part of the server.
#[cfg(feature = "browser")]
#[path = "../browser/mod.rs"]
pub mod browser;
mod exchange;
mod failure;
#[cfg(feature = "axum")]
mod finish;
mod log;
pub(crate) mod probe;
mod reply;
mod request;
mod server;
mod settings;
mod token;

pub use failure::Failure;
pub use request::Context;
pub use server::Server;
pub use settings::{Key, ParseKeyError};
