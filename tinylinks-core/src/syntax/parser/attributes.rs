//! The `#![…]` attributes at the start of a program or a module, and the `#[…]` ones inside it.

use super::Parser;
use crate::code::Span;
use crate::diagnostic::{Level, Lint, Mark, Misguarded, Syntax};
use crate::syntax::ast::{Name, SetLevel};
use crate::syntax::tokens::{Bracket, Token};

/// An `extern` is looked for behind this many attributes, so that a long row of them takes linear time.
const MOST_ATTRIBUTES: usize = 16;

/// Sealed tokens of the first release have an `allow` of these in their hashes, so this list never changes.
const HASHED_LINTS: [&str; 8] = [
    "warnings",
    "unused_value",
    "unreachable_arm",
    "unknown_variant",
    "missing_field",
    "label_type",
    "script_attribute",
    "base_href",
];

impl Parser<'_> {
    /// Whether they ask for the paper's rules, and the levels that they set.
    pub(super) fn attributes(&mut self) -> (bool, Vec<SetLevel>) {
        let (mut paper, mut levels) = (false, Vec::new());
        while self.at_inner_attribute() {
            if self.access_of_all() {
                continue;
            }
            let (start, end) = (self.here(), self.after(self.at + 2));
            self.at += 3;
            let is_known = match self.any_word().map(|word| word.text).as_deref() {
                Ok("paper") => {
                    paper = true;
                    true
                }
                Ok("allow") => self.levels(Level::Allow, start, &mut levels),
                Ok("deny") => self.levels(Level::Deny, start, &mut levels),
                _ => false,
            };
            let is_whole = std::mem::replace(&mut self.at, end) == end - 1;
            if !(is_known && is_whole) {
                self.note(Syntax::UnknownAttribute, self.since(start));
            }
        }
        (paper, levels)
    }

    pub(super) fn attributes_of_module(&mut self) {
        self.module_access = None;
        while self.at_inner_attribute() {
            if !self.access_of_all() {
                let start = self.here();
                self.at = self.after(self.at + 2);
                self.note(Misguarded::AttributeOfModule, self.since(start));
            }
        }
    }

    fn at_inner_attribute(&self) -> bool {
        self.at_symbol("#") && self.symbol_ahead(1, "!") && self.bracket_ahead(2, Bracket::Square)
    }

    /// Takes `#![only(…)]` or `#![unguarded]`, if that is next.
    fn access_of_all(&mut self) -> bool {
        let is_next = matches!(self.word_ahead(3), Some("only" | "unguarded"));
        if is_next {
            let mut access = self.module_access.take();
            self.access(3, &mut access);
            self.module_access = access;
        }
        is_next
    }

    /// The names in the attribute that began at `start`. False if they are not a list of words.
    fn levels(&mut self, level: Level, start: Span, levels: &mut Vec<SetLevel>) -> bool {
        let Ok(names) = self.list(Bracket::Round, Self::any_word) else { return false };
        self.unhashed.extend(unhashed_of_level(level, &names, start.to(self.here())));
        for Name { text, span } in names {
            let lint = Lint::ALL.into_iter().find(|lint| text == lint.name());
            match lint.is_some() || text == "warnings" {
                true => levels.push(SetLevel { lint, level }),
                false => self.note(Syntax::UnknownLint(text), span),
            }
        }
        true
    }

    pub(super) fn at_attribute(&self) -> bool {
        self.at_symbol("#") && self.bracket_ahead(1, Bracket::Square)
    }

    /// The attribute that is next, if it is a mark.
    pub(super) fn mark(&self) -> Option<Mark> {
        let word = self.word_ahead(2).filter(|_| self.at_attribute())?;
        let mark = Mark::ALL.into_iter().find(|mark| word == mark.name())?;
        let is_bare = matches!(self.ahead(3), Token::Close(_));
        (is_bare || matches!(mark, Mark::Only | Mark::Unguarded)).then_some(mark)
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
}

/// The parts of a level's `attribute` that are in no hash: all but what the first release knew.
fn unhashed_of_level(level: Level, names: &[Name], attribute: Span) -> Vec<Span> {
    let is_hashed = |name: &Name| level == Level::Allow && HASHED_LINTS.contains(&&*name.text);
    let Some(first) = names.iter().position(is_hashed) else {
        return Vec::from_iter((level == Level::Deny || !names.is_empty()).then_some(attribute));
    };
    let with_comma = |(index, Name { span, .. }): (usize, &Name)| match index < first {
        true => Span { last: span.last + 1, ..*span },
        false => Span { first: span.first - 1, ..*span },
    };
    names.iter().enumerate().filter(|(_, name)| !is_hashed(name)).map(with_comma).collect()
}
