//! `const` declarations.

use super::{Parsed, Parser};
use crate::code::{Case, Constant};
use crate::diagnostic::{Habit, Report};
use crate::syntax::ast::{Function, Pattern, PatternKind};

impl Parser<'_> {
    /// A variable named `const` can end an arm, and so come before `case`, but not before `case =`.
    pub(super) fn at_constant(&self) -> bool {
        self.at_word("const") && (self.labelled_ahead(1, "=") || self.labelled_ahead(1, ":"))
    }

    pub(super) fn constant(&mut self) -> Parsed<()> {
        let start = self.here();
        self.at += 1;
        let name = self.name()?;
        if self.at_symbol(":") {
            return Err(Report::new(Habit::Annotation, self.here()));
        }
        self.expect("=")?;
        let body = self.expression()?.into();
        let unit = Pattern {
            kind: PatternKind::Case(Case::Is(Constant::Unit), Vec::new()),
            span: name.span,
        };
        let function =
            Function { parameters: vec![unit], body, is_made: false, span: self.since(start) };
        self.constants.push((name, function));
        self.semicolon()
    }
}
