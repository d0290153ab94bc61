//! What is read from a request: its URL, its context, its purpose and its body.

mod address;
mod body;
mod context;
mod fields;
mod header;
mod mount;
mod multipart;
mod prefetch;

pub(super) use address::{Address, full_uri};
pub(super) use body::FormBody;
pub use context::Context;
#[cfg(feature = "browser")]
pub(super) use header::main_value_is;
pub(super) use mount::mounted_root;
pub(super) use prefetch::is_prefetch;
