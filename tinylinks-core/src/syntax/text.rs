//! Source text as tokens, and the way back from a token to its place in the text.

use std::ops::Range;

use proc_macro2::{LineColumn, TokenStream};

use super::row::Row;
use super::tokens::Token;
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
    let offsets = Offsets::of(&text);
    let place = |span: &proc_macro2::Span| {
        let (start, end) = (span.start(), span.end());
        let location =
            Location { module: None, line: start.line as u32, column: start.column as u32 + 1 };
        Place { bytes: original(offsets.at(start))..original(offsets.at(end)), location }
    };
    match text.parse::<TokenStream>() {
        Ok(stream) => {
            let (row, filled) = Row::of(stream);
            (filled.map(|()| row.tokens), row.origins.spans.iter().map(place).collect())
        }
        Err(error) => {
            let rest = text.get(offsets.at(error.span().start())..).unwrap_or_default();
            (Err(Report::new(unreadable(rest), Span::at(0))), vec![place(&error.span())])
        }
    }
}

/// From lines and columns to bytes. The lexer's own way takes longer than the lexing.
struct Offsets {
    /// For each line, how many characters are before it.
    lines: Vec<usize>,
    /// For each character, and the end. It is empty if all are one byte long.
    characters: Vec<usize>,
}

impl Offsets {
    fn of(text: &str) -> Offsets {
        let (mut lines, mut before) = (Vec::new(), 0);
        for line in text.split('\n') {
            lines.push(before);
            before += line.chars().count() + 1;
        }
        let mut characters = Vec::new();
        if !text.is_ascii() {
            characters.extend(text.char_indices().map(|found| found.0).chain([text.len()]));
        }
        Offsets { lines, characters }
    }

    fn at(&self, LineColumn { line, column }: LineColumn) -> usize {
        let character = self.lines.get(line.saturating_sub(1)).map_or(0, |before| before + column);
        self.characters.get(character).copied().unwrap_or(character)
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
