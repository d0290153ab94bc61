//! Static markup that is written over and over.

/// A copy of this many bytes is two instructions, where one of any length is a call.
const BLOCK: usize = 16;

/// Padded to a block.
pub(crate) struct Literal {
    padded: Box<str>,
    length: usize,
}

impl Literal {
    pub fn of(html: &str) -> Literal {
        let padding = " ".repeat(BLOCK.saturating_sub(html.len()));
        Literal { padded: [html, &padding].concat().into(), length: html.len() }
    }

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
