//! The `#![…]` attributes at the start of a program, and the `#[…]` ones inside it.

use super::Parser;
use crate::code::Span;
use crate::diagnostic::{Lint, Mark, Syntax};
use crate::syntax::ast::Name;
use crate::syntax::tokens::{Bracket, Token};

/// An `extern` is looked for behind this many attributes, so that a long row of them takes linear time.
const MOST_ATTRIBUTES: usize = 16;

impl Parser<'_> {
    /// Whether they ask for the paper's rules, and the warnings that they switch off.
    pub(super) fn attributes(&mut self) -> (bool, Vec<Lint>) {
        let (mut paper, mut allowed) = (false, Vec::new());
        while self.at_symbol("#")
            && self.symbol_ahead(1, "!")
            && self.bracket_ahead(2, Bracket::Square)
        {
            let (start, end) = (self.here(), self.after(self.at + 2));
            self.at += 3;
            let is_known = if self.eat_word("paper") {
                paper = true;
                true
            } else if self.eat_word("allow")
                && let Ok(names) = self.list(Bracket::Round, Self::any_word)
            {
                names.into_iter().for_each(|name| allowed.extend(self.lints(name)));
                true
            } else {
                false
            };
            let is_whole = std::mem::replace(&mut self.at, end) == end - 1;
            if !(is_known && is_whole) {
                self.note(Syntax::UnknownAttribute, self.since(start));
            }
        }
        (paper, allowed)
    }

    pub(super) fn at_attribute(&self) -> bool {
        self.at_symbol("#") && self.bracket_ahead(1, Bracket::Square)
    }

    /// The attribute that is next, if it is a mark.
    fn mark(&self) -> Option<Mark> {
        let is_word = self.at_attribute() && matches!(self.ahead(3), Token::Close(_));
        Mark::ALL.into_iter().find(|mark| is_word && self.word_ahead(2) == Some(mark.name()))
    }

    pub(super) fn at_mark(&self, mark: Mark) -> bool {
        self.mark() == Some(mark)
    }

    pub(super) fn take_attribute(&mut self) -> Span {
        let start = self.here();
        self.at = self.after(self.at + 1);
        self.since(start)
    }

    /// Takes one that does not belong where it is.
    pub(super) fn refuse_attribute(&mut self) {
        let (problem, span) = (self.mark().map(Syntax::MisplacedMark), self.take_attribute());
        self.note(problem.unwrap_or(Syntax::UnknownAttribute), span);
    }

    /// Whether `extern` is next, after any attributes.
    pub(super) fn at_extern(&self) -> bool {
        let mut distance = 0;
        for _ in 0..MOST_ATTRIBUTES {
            if !(self.symbol_ahead(distance, "#")
                && self.bracket_ahead(distance + 1, Bracket::Square))
                || self.word_ahead(distance + 2) == Some("route")
            {
                break;
            }
            distance = self.after(self.at + distance + 1) - self.at;
        }
        self.word_ahead(distance) == Some("extern")
    }

    fn lints(&mut self, Name { text, span }: Name) -> Vec<Lint> {
        let named = Lint::ALL.into_iter().filter(|lint| text == lint.name() || text == "warnings");
        let named: Vec<_> = named.collect();
        if named.is_empty() {
            self.note(Syntax::UnknownLint(text), span);
        }
        named
    }
}
