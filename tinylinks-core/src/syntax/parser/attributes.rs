//! The `#![…]` attributes at the start of a program.

use super::Parser;
use crate::diagnostic::{Lint, Syntax};
use crate::syntax::ast::Name;
use crate::syntax::tokens::Bracket;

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

    fn lints(&mut self, Name { text, span }: Name) -> Vec<Lint> {
        let named = Lint::ALL.into_iter().filter(|lint| text == lint.name() || text == "warnings");
        let named: Vec<_> = named.collect();
        if named.is_empty() {
            self.note(Syntax::UnknownLint(text), span);
        }
        named
    }
}
