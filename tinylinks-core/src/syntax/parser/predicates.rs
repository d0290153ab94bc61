//! `predicate` declarations.

use super::{Parsed, Parser};
use crate::diagnostic::Expected;
use crate::syntax::ast::{Per, Predicate};
use crate::syntax::tokens::Bracket;

impl Parser<'_> {
    /// A variable named `predicate` can end an arm, and so come before `case (…)`.
    pub(super) fn at_predicate(&self) -> bool {
        self.at_word("predicate")
            && self.word_ahead(1).is_some_and(|name| name != "case")
            && self.bracket_ahead(2, Bracket::Round)
    }

    pub(super) fn predicate(&mut self) -> Parsed<()> {
        self.at += 1;
        let name = self.any_word()?;
        let parameters = self.list(Bracket::Round, Self::parameter)?;
        let per = match self.eat_word("per") {
            false => None,
            true if self.eat_word("request") => Some(Per::Request),
            true if self.eat_word("form") => Some(Per::Form),
            true => return Err(self.expected(Expected::Per)),
        };
        self.predicates.push(Predicate { name, parameters, per });
        self.semicolon()
    }
}
