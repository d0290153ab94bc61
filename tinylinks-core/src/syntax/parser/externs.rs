//! `extern` declarations.

use super::{Parsed, Parser};
use crate::code::Span;
use crate::diagnostic::{Expected, Limit, Mark, Report, Syntax};
use crate::limits::RUST_TUPLE;
use crate::syntax::ast::{
    Event, Extern, ExternKind, Name, Transaction, Type, TypeBody, TypeDeclaration, TypeKind,
};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    pub(super) fn marked_extern(&mut self) -> Parsed<()> {
        let mut after_commit = None;
        while self.at_attribute() {
            match self.at_mark(Mark::AfterCommit) {
                true => after_commit = Some(self.take_attribute()),
                false => self.refuse_attribute(),
            }
        }
        if !matches!(self.word_ahead(1), Some("fun" | "async")) {
            // It is then parsed as if it had no mark.
            let misplaced = |mark| Report::new(Syntax::MisplacedMark(Mark::AfterCommit), mark);
            self.reports.extend(after_commit.map(misplaced));
            return Ok(());
        }
        self.extern_declaration()?;
        self.externs.last_mut().expect("a function was parsed").after_commit = after_commit;
        Ok(())
    }

    pub(super) fn extern_declaration(&mut self) -> Parsed<()> {
        self.at += 1;
        match (self.eat_word("async"), self.word_ahead(0)) {
            (false, Some("var")) => self.extern_variable(),
            (false, Some("fun")) => self.extern_function(ExternKind::Fun),
            (true, Some("fun")) => self.extern_function(ExternKind::AsyncFun),
            (false, Some(keyword @ ("use" | "transaction" | "struct" | "enum" | "type"))) => {
                self.at += 1;
                if !matches!(self.peek(), Token::Rust(_)) {
                    return Err(Report::new(Syntax::ExternForm(keyword.into()), self.previous()));
                }
                self.at += 1;
                self.extern_names(keyword, self.previous().first)
            }
            _ => Err(self.expected(Expected::ExternKind)),
        }
    }

    /// What follows the names or the path, which are the token `rust`.
    fn extern_names(&mut self, keyword: &str, rust: u32) -> Parsed<()> {
        if keyword == "use" {
            self.handles.push(rust);
            return self.semicolon();
        }
        if keyword == "transaction" {
            let (name, span) = (self.any_word()?.text, Span { first: rust - 2, last: rust + 1 });
            self.handles.push(rust);
            self.transactions.push(Transaction { name, span, rust });
            return self.semicolon();
        }
        self.eat_word("as");
        let name = self.any_word()?;
        let (body, is_partial) = match keyword {
            "enum" => return self.enum_body(name, Some(rust)),
            "struct" if self.at_bracket(Bracket::Round) => return self.newtype_body(name, rust),
            "struct" => {
                let (fields, is_partial) = self.members(Self::typed_field, true)?;
                (TypeBody::Struct(fields), is_partial)
            }
            _ => self.expect(";").map(|()| (TypeBody::Text, false))?,
        };
        self.types.push(TypeDeclaration { name, rust: Some(rust), body, is_partial });
        Ok(())
    }

    fn extern_variable(&mut self) -> Parsed<()> {
        self.at += 1;
        let (name, result) = self.parameter()?;
        self.expect("=")?;
        let (kind, rust) = (ExternKind::Var, self.rust_expression()?);
        let (parameters, requires) = (Vec::new(), Vec::new());
        self.externs.push(Extern {
            kind,
            name,
            parameters,
            result,
            requires,
            rust,
            has_body: false,
            mentions_transaction: self.mentions_transaction(rust),
            after_commit: None,
        });
        Ok(())
    }

    fn extern_function(&mut self, kind: ExternKind) -> Parsed<()> {
        self.at += 1;
        let name = self.function_name()?;
        let parameters = self.list(Bracket::Round, Self::parameter)?;
        if parameters.len() > RUST_TUPLE {
            return Err(Report::new(Limit::ExternParameters, name.span));
        }
        let result = match self.eat("->") {
            true => self.written_type()?,
            false => Type { kind: TypeKind::Tuple(Vec::new()), span: name.span },
        };
        let mut requires = Vec::new();
        if self.eat_word("requires") {
            while requires.is_empty() || (self.eat(",") && self.word_ahead(0).is_some()) {
                let start = if requires.is_empty() { self.previous() } else { self.here() };
                requires.push(self.required(start)?);
            }
        }
        let has_body = matches!(self.peek(), Token::Body(_));
        let rust = if has_body {
            self.at += 1;
            self.previous().first
        } else if self.eat("=") {
            self.rust_expression()?
        } else {
            return Err(self.expected(Expected::Body));
        };
        self.externs.push(Extern {
            kind,
            name,
            parameters,
            result,
            requires,
            rust,
            has_body,
            mentions_transaction: self.mentions_transaction(rust),
            after_commit: None,
        });
        Ok(())
    }

    fn mentions_transaction(&self, rust: u32) -> bool {
        matches!(self.tokens[rust as usize], Token::Rust(of) | Token::Body(of) if of.transaction)
    }

    /// In a module alone, `Kind::Text` may not parse, and that must not lose the extern.
    fn required(&mut self, start: Span) -> Parsed<Event> {
        if !self.is_open {
            return self.event(start);
        }
        let predicate = self.any_word()?;
        self.at = self.after(self.at).min(self.tokens.len() - 1);
        Ok(Event { predicate, arguments: Vec::new(), span: self.since(start) })
    }

    /// The number of its token. A `;` follows it.
    fn rust_expression(&mut self) -> Parsed<u32> {
        if !matches!(self.peek(), Token::Rust(_)) {
            return Err(self.expected(Expected::Rust));
        }
        let rust = self.here().first;
        self.at += 1;
        self.semicolon().map(|()| rust)
    }

    pub(super) fn parameter(&mut self) -> Parsed<(Name, Type)> {
        let name = self.name()?;
        self.expect(":")?;
        Ok((name, self.written_type()?))
    }
}
