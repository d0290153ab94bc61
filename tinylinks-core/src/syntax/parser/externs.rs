//! `extern` declarations.

use super::{Parsed, Parser};
use crate::diagnostic::{Expected, Limit, Report};
use crate::limits::RUST_TUPLE;
use crate::syntax::ast::{Extern, ExternKind, Name, Type};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    pub(super) fn extern_declaration(&mut self) -> Parsed<()> {
        self.at += 1;
        let kind = match (self.eat_word("async"), self.word_ahead(0)) {
            (false, Some("var")) => ExternKind::Var,
            (false, Some("fun")) => ExternKind::Fun,
            (true, Some("fun")) => ExternKind::AsyncFun,
            _ => return Err(self.expected(Expected::ExternKind)),
        };
        self.at += 1;
        let name = if kind == ExternKind::Var { self.name() } else { self.function_name() }?;
        let (mut parameters, mut requires) = (Vec::new(), Vec::new());
        if kind == ExternKind::Var {
            self.expect(":")?;
        } else {
            parameters = self.list(Bracket::Round, Self::parameter)?;
            if parameters.len() > RUST_TUPLE {
                return Err(Report::new(Limit::ExternParameters, name.span));
            }
            self.expect("->")?;
        }
        let result = self.written_type()?;
        if kind != ExternKind::Var && self.eat_word("requires") {
            while requires.is_empty() || (self.eat(",") && !self.at_symbol("=")) {
                let start = if requires.is_empty() { self.previous() } else { self.here() };
                requires.push(self.event(start)?);
            }
        }
        self.expect("=")?;
        if *self.peek() != Token::Rust {
            return Err(self.expected(Expected::Rust));
        }
        let rust = self.here().first;
        self.at += 1;
        self.semicolon()?;
        self.externs.push(Extern { kind, name, parameters, result, requires, rust });
        Ok(())
    }

    fn parameter(&mut self) -> Parsed<(Name, Type)> {
        let name = self.name()?;
        self.expect(":")?;
        Ok((name, self.written_type()?))
    }
}
