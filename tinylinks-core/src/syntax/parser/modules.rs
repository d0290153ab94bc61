//! `use`, and the modules that follow a program.

use super::statement::Until;
use super::{Parsed, Parser};
use crate::diagnostic::{Modular, Report};
use crate::syntax::ast::{Block, Name};
use crate::syntax::modules::{Sort, use_paths};
use crate::syntax::tokens::Token;

impl Parser<'_> {
    pub(super) fn at_use(&self) -> bool {
        let has_path = self.word_ahead(1).is_some()
            && (self.symbol_ahead(2, "::") || self.symbol_ahead(2, ";"));
        self.at_word("use") && (has_path || use_paths(self.tokens, self.at).is_some())
    }

    /// The macro has already fetched the module.
    pub(super) fn use_declaration(&mut self) -> Parsed<()> {
        let start = self.here();
        self.at =
            use_paths(self.tokens, self.at).ok_or_else(|| Report::new(Modular::UseForm, start))?.1;
        self.uses.push(self.since(start));
        self.semicolon()
    }

    /// Starts at the end of the program.
    pub(super) fn modules(&mut self) -> Parsed<Vec<(Name, Block)>> {
        let mut modules = Vec::new();
        while self.at + 1 < self.tokens.len() {
            self.at += 1;
            let is_marked = |sort: &Sort| sort.mark().as_ref() == Some(self.peek());
            let sort = [Sort::Derived, Sort::Refused].into_iter().find(is_marked);
            self.at += usize::from(sort.is_some());
            // Their rules are for a whole program, and a derived type is read alone as a module.
            self.has_modules |= sort.is_none() && !self.is_open;
            let (name, start) = (self.any_word()?, self.at);
            if sort == Some(Sort::Refused) {
                self.at += self.tokens[start..].iter().take_while(|it| **it != Token::End).count();
                self.skipped.push(start..self.at);
            }
            self.attributes_of_module();
            modules.push((name, self.block(Until::End)?));
        }
        Ok(modules)
    }
}
