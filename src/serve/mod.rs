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

mod address;
mod answer;
#[cfg(feature = "axum")]
mod axum;
#[cfg(feature = "browser")]
pub mod browser;
mod cipher;
mod download;
mod fields;
#[cfg(feature = "axum")]
mod finish;
mod header;
mod key;
mod mount;
mod multipart;
mod prefetch;
pub(crate) mod probe;
mod receipt;
mod reply;
mod request;
mod server;
mod session;
mod targets;
mod token;
mod tracking;
mod visitor;

pub use key::{Key, ParseKeyError};
pub use reply::Failure;
pub use request::Context;
pub use server::Server;
