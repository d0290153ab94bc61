//! A program with its modules, as one row of tokens.
//!
//! Each module follows the program's end, as its name, its tokens and an end of its own. So they
//! are all in the fingerprint, and a token's number tells which module it is in. A derived type
//! is laid out as a module, with a mark before its name.

use proc_macro2::{Ident, TokenStream};

use super::row::Row;
use super::tokens::{Bracket, Token};
use crate::diagnostic::Report;

const JOINED: char = 'j';

/// A letter for each punctuation mark. The body of a `macro_rules!` forgets that `++` and `/>` are joined.
pub(crate) fn spacing(tokens: &[Token]) -> String {
    let letters = tokens.iter().filter_map(|token| match token {
        Token::Punct { joined, .. } => Some(if *joined { JOINED } else { 'a' }),
        _ => None,
    });
    letters.collect()
}

/// What a `use` can take in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sort {
    /// That of `module!`.
    Module,
    /// The one declaration of a type that derives `Data`.
    Derived,
    /// Such a type, whose errors have been reported. Its tokens are the names that it would declare.
    Refused,
}

impl Sort {
    pub(super) fn mark(self) -> Option<Token> {
        let character = match self {
            Sort::Module => return None,
            Sort::Derived => '#',
            Sort::Refused => '!',
        };
        Some(Token::Punct { character, joined: false })
    }
}

/// The input of the macro.
pub struct Sources {
    pub(crate) row: Row,
    /// The first limit that was met in laying them out.
    pub(crate) flattened: Result<(), Report>,
    /// Whether it takes in a type that is refused.
    pub(crate) is_refused: bool,
    /// The first token of the program or the module that was added last.
    latest: usize,
}

impl Sources {
    /// A program, as yet with no modules.
    pub fn of(program: TokenStream) -> Sources {
        let (row, flattened) = Row::of(program);
        Sources { row, flattened, is_refused: false, latest: 0 }
    }

    /// Adds a module. If its tokens have been carried, `spacing` is what they had before.
    pub fn add(&mut self, sort: Sort, name: &Ident, declarations: TokenStream, spacing: &str) {
        self.is_refused |= sort == Sort::Refused;
        if let Some(mark) = sort.mark() {
            self.row.push(mark, name.span());
        }
        self.row.push(Token::Name(name.to_string().into()), name.span());
        self.latest = self.row.tokens.len();
        if let (Err(report), Ok(())) = (self.row.extend(declarations), &self.flattened) {
            self.flattened = Err(report);
        }
        let marks = self.row.tokens[self.latest..].iter_mut().filter_map(|token| match token {
            Token::Punct { joined, .. } => Some(joined),
            _ => None,
        });
        marks.zip(spacing.chars()).for_each(|(joined, was)| *joined = was == JOINED);
    }

    /// The path of each `use` in what was added last.
    pub fn latest_uses(&self) -> Vec<Vec<Ident>> {
        let (tokens, mut at, mut paths) = (&self.row.tokens, self.latest, Vec::new());
        while let Some(token) = tokens.get(at) {
            for segments in use_paths(tokens, at).into_iter().flat_map(|found| found.0) {
                paths.push(segments.into_iter().map(|segment| self.segment(segment)).collect());
            }
            at = if let Token::Open { close, .. } = token { close + 1 } else { at + 1 };
        }
        paths
    }

    fn segment(&self, token: usize) -> Ident {
        let span = self.row.origins.spans[token];
        let name = self.row.tokens[token].text().unwrap_or_default();
        match name.trim_start_matches('$') {
            keyword @ ("crate" | "self" | "super" | "Self" | "_") => Ident::new(keyword, span),
            name => Ident::new_raw(name, span),
        }
    }
}

/// If `use a::b;` or `use a::{b, c};` starts at `at`: the tokens of the segments of each path, and that of the `;`.
pub(super) fn use_paths(tokens: &[Token], at: usize) -> Option<(Vec<Vec<usize>>, usize)> {
    if !matches!(tokens.get(at), Some(Token::Name(word)) if word == "use") {
        return None;
    }
    let mut paths = Vec::new();
    let end = use_tree(tokens, at + 1, Vec::new(), &mut paths)?;
    (tokens.get(end)?.is(';') && !paths.is_empty()).then_some((paths, end))
}

/// Adds each path that goes on from `before` at `at`, and gives the token after them.
fn use_tree(
    tokens: &[Token],
    mut at: usize,
    mut before: Vec<usize>,
    paths: &mut Vec<Vec<usize>>,
) -> Option<usize> {
    while let Token::Name(_) = tokens.get(at)? {
        before.push(at);
        if !matches!(&tokens[at + 1..], [first, second, ..] if first.is(':') && second.is(':')) {
            paths.push(before);
            return Some(at + 1);
        }
        at += 3;
    }
    let Token::Open { bracket: Bracket::Curly, close } = tokens[at] else { return None };
    at += 1;
    while at < close {
        at = use_tree(tokens, at, before.clone(), paths)?;
        at += (at == close || tokens[at].is(',')).then_some(1)?;
    }
    Some(close + 1)
}
