//! What a run knows of HTTP: its request, why one is refused, and the headers of its reply.

mod caching;
mod headers;
mod media;
mod refusal;
mod request;

pub use caching::Caching;
pub use headers::Headers;
pub(crate) use headers::check_name;
pub use media::is_json_type;
pub(crate) use media::is_utf_8;
pub use refusal::Refusal;
pub use request::Request;
