//! `extern` declarations.

use super::{Parsed, Parser};
use crate::code::Span;
use crate::diagnostic::{Expected, Limit, Mark, Report, Syntax};
use crate::limits::RUST_TUPLE;
use crate::syntax::ast::{
    Extern, ExternKind, Name, Transaction, Type, TypeBody, TypeDeclaration, TypeKind,
};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    pub(super) fn marked_extern(&mut self) -> Parsed<()> {
        let (mut after_commit, mut access, mut marks) = (None, None, Vec::new());
        while self.at_attribute() {
            let start = self.here();
            let Some(mark @ (Mark::AfterCommit | Mark::Only | Mark::Unguarded)) = self.mark()
            else {
                self.refuse_attribute();
                continue;
            };
            match mark {
                Mark::AfterCommit => after_commit = Some(self.take_attribute()),
                _ => self.access(2, &mut access),
            }
            marks.push(Report::new(Syntax::MisplacedMark(mark), self.since(start)));
        }
        if !matches!(self.word_ahead(1), Some("fun" | "async")) {
            // It is then parsed as if it had no mark.
            self.reports.extend(marks);
            return Ok(());
        }
        self.extern_declaration()?;
        let marked = self.externs.last_mut().expect("a function was parsed");
        (marked.after_commit, marked.access) = (after_commit, access);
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
        let rust = self.rust_expression()?;
        self.externs.push(self.bare_extern(ExternKind::Var, name, result, rust));
        Ok(())
    }

    fn extern_function(&mut self, kind: ExternKind) -> Parsed<()> {
        self.at += 1;
        let name = self.function_name()?;
        let (parameters, unguarded_parameters): (Vec<_>, _) =
            self.list(Bracket::Round, Self::marked_parameter)?.into_iter().unzip();
        if parameters.len() > RUST_TUPLE {
            return Err(Report::new(Limit::ExternParameters, name.span));
        }
        let result = match self.eat("->") {
            true => self.written_type()?,
            false => Type { kind: TypeKind::Tuple(Vec::new()), span: name.span },
        };
        if self.is_open {
            self.skip_clauses()?;
        }
        let (requires, gives) = (self.requirements()?, self.promises()?);
        let rust = if matches!(self.peek(), Token::Body(_)) {
            self.at += 1;
            self.previous().first
        } else if self.eat("=") {
            self.rust_expression()?
        } else {
            return Err(self.expected(Expected::Body));
        };
        let (module_access, bare) =
            (self.module_access.clone(), self.bare_extern(kind, name, result, rust));
        let declared =
            Extern { parameters, unguarded_parameters, requires, gives, module_access, ..bare };
        self.externs.push(declared);
        Ok(())
    }

    /// One with no parameters, clauses or marks.
    fn bare_extern(&self, kind: ExternKind, name: Name, result: Type, rust: u32) -> Extern {
        let side = &self.tokens[rust as usize];
        Extern {
            kind,
            name,
            parameters: Vec::new(),
            unguarded_parameters: Vec::new(),
            result,
            requires: Vec::new(),
            gives: Vec::new(),
            rust,
            has_body: matches!(side, Token::Body(_)),
            mentions_transaction: matches!(side, Token::Rust(of) | Token::Body(of) if of.transaction),
            after_commit: None,
            access: None,
            module_access: None,
        }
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
