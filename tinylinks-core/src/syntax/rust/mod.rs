//! The Rust in a program. `syn` reads it, and only ever through [`read()`].

pub(super) mod extents;
pub(crate) mod handles;
pub(super) mod mentions;
mod read;

pub use read::{is_punct, read};
