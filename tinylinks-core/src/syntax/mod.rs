//! From Rust tokens to a syntax tree.

pub(crate) mod ast;
pub(crate) mod built_ins;
pub(crate) mod modules;
pub(crate) mod origins;
pub(crate) mod parser;
pub(crate) mod prelude;
pub(crate) mod row;
pub(crate) mod rust;
mod spelling;
pub(crate) mod text;
pub(crate) mod tokens;
pub(crate) mod variants;
pub(crate) mod visible_children;
pub(crate) mod walk;

pub(crate) use spelling::{ends_value, spelled, spelling};

use crate::code::Span;

impl Span {
    pub(crate) fn at(token: usize) -> Span {
        Span { first: token as u32, last: token as u32 }
    }

    /// From the start of this span to the end of `end`.
    pub(crate) fn to(self, end: Span) -> Span {
        Span { first: self.first, last: end.last.max(self.first) }
    }
}
