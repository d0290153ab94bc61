//! What is read from a request: its URL, its context, its purpose and its body.

mod address;
mod body;
mod change;
mod context;
mod form;
mod fragment;
mod header;
mod mount;
mod multipart;
mod origin;
mod purpose;
mod seen;

pub(super) use address::{Address, full_uri};
pub(super) use body::read_body;
pub(super) use change::Change;
pub use context::Context;
pub(super) use form::Fields;
pub(super) use fragment::address_of;
pub(super) use header::main_value_is;
pub(super) use mount::mounted_root;
pub(super) use purpose::{Library, is_for_fragment, is_navigation, is_prefetch};
pub(super) use seen::for_program;
