//! Markup that a literal writes as it is.

use std::ops::Deref;

use crate::token::wire::{Wire, read_str, write_bytes};

/// A copy of this many bytes is a few instructions, where one of any length is a call.
const BLOCK: usize = 32;

/// Already escaped. A short one is padded to a block.
#[derive(Clone, Debug)]
pub(crate) struct StaticHtml {
    padded: Box<str>,
    length: usize,
}

impl StaticHtml {
    /// The most by which `out` needs to be longer than its page, for a moment.
    pub const PADDING: usize = BLOCK;

    #[inline(always)]
    pub fn push_to(&self, out: &mut String) {
        if self.padded.len() == BLOCK {
            let end = out.len() + self.length;
            out.push_str(&self.padded);
            out.truncate(end);
        } else {
            push_long(&self.padded, out);
        }
    }
}

/// Apart, so that the two copies are not made one.
#[inline(never)]
fn push_long(html: &str, out: &mut String) {
    out.push_str(html);
}

impl From<&str> for StaticHtml {
    fn from(html: &str) -> Self {
        let padding = " ".repeat(BLOCK.saturating_sub(html.len()));
        StaticHtml { padded: [html, &padding].concat().into(), length: html.len() }
    }
}

impl Deref for StaticHtml {
    type Target = str;

    fn deref(&self) -> &str {
        &self.padded[..self.length]
    }
}

impl Wire for StaticHtml {
    fn write(&self, out: &mut Vec<u8>) {
        write_bytes(self.as_bytes(), out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        read_str(input).map(StaticHtml::from)
    }
}
