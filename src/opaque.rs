//! Results that Rust cannot use.

use std::fmt::{self, Display as _};

use tinylinks_core::__private::Value;

/// A value that has no Rust type, such as a function. It can only be printed.
#[derive(Clone)]
pub struct Opaque(pub(crate) Value);

impl fmt::Display for Opaque {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Opaque {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
