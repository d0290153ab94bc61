//! Source text as tokens, and the way back from a token to its place in the text.

use std::ops::Range;

use proc_macro2::TokenStream;

use super::tokens::{Row, Token};
use crate::code::{Location, Span};
use crate::diagnostic::{Report, Syntax};

/// Where one token is in the text as it was given.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub bytes: Range<usize>,
    pub location: Location,
}

/// The tokens of `source`, and a place for each, or for the one error.
///
/// The lexer keeps every text that it has read for as long as its thread
/// lives, so call this on a thread that ends.
pub(crate) fn lex(source: &str) -> (Result<Vec<Token>, Report>, Vec<Place>) {
    // As rustc reads a file, except that a lone CR ends a line too. Otherwise one comment would hide the rest.
    let body = source.strip_prefix('\u{feff}').unwrap_or(source);
    let text = body.replace("\r\n", "\n").replace('\r', "\n");
    let mut shifts = vec![(0, source.len() - body.len())];
    for (removed, (at, _)) in body.match_indices("\r\n").enumerate() {
        shifts.push((at - removed + 1, shifts[0].1 + removed + 1));
    }
    let original = |at: usize| at + shifts[shifts.partition_point(|shift| shift.0 <= at) - 1].1;
    let place = |span: &proc_macro2::Span| {
        let (bytes, start) = (span.byte_range(), span.start());
        let location =
            Location { module: None, line: start.line as u32, column: start.column as u32 + 1 };
        Place { bytes: original(bytes.start)..original(bytes.end), location }
    };
    match text.parse::<TokenStream>() {
        Ok(stream) => {
            let (row, filled) = Row::of(stream);
            (filled.map(|()| row.tokens), row.origins.spans.iter().map(place).collect())
        }
        Err(error) => {
            let rest = text.get(error.span().byte_range().start..).unwrap_or_default();
            (Err(Report::new(unreadable(rest), Span::at(0))), vec![place(&error.span())])
        }
    }
}

/// The lexer says only where it gave up.
fn unreadable(rest: &str) -> Syntax {
    match rest.chars().next().unwrap_or(' ') {
        bracket @ ('(' | '[' | '{') => Syntax::UnclosedBracket(bracket),
        bracket @ (')' | ']' | '}') => Syntax::UnopenedBracket(bracket),
        '"' => Syntax::BadString,
        '/' => Syntax::UnclosedComment,
        other => Syntax::BadCharacter(other),
    }
}
