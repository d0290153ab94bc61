//! The way back from a token's number to what the compiler gave.

use proc_macro2::TokenStream;

use super::rust::handles::{Handle, handles};
use crate::code::Location;

/// What stays with the compiler while the tokens are checked.
#[derive(Default)]
pub struct Origins {
    /// One for each token.
    pub spans: Vec<proc_macro2::Span>,
    /// The Rust side of each extern, with the number of the token that stands for it.
    pub rust: Vec<(u32, TokenStream)>,
}

impl Origins {
    /// Where a token starts.
    pub fn location(&self, token: u32) -> Location {
        let start = self.spans[token as usize].start();
        Location { module: None, line: start.line as u32, column: start.column as u32 + 1 }
    }

    /// The Rust that this token stands for.
    pub fn rust_at(&self, token: u32) -> &TokenStream {
        &self.rust[self.rust.partition_point(|entry| entry.0 < token)].1
    }

    /// Those of the `extern use` whose names this token stands for.
    pub fn handles(&self, token: u32) -> Vec<Handle> {
        handles(&Vec::from_iter(self.rust_at(token).clone())).unwrap_or_default()
    }
}
