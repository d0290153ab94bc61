//! What a run knows of HTTP: its request, and the headers of its reply.

mod caching;
mod headers;
mod request;

pub use caching::Caching;
pub use headers::Headers;
pub(crate) use headers::check_name;
pub use request::Request;
