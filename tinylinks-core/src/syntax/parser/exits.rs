//! `return`, and the `else` of a `var`.

use super::statement::Until;
use super::{Nest, Parsed, Parser};
use crate::code::{Constant, Span};
use crate::diagnostic::{Report, Syntax};
use crate::syntax::ast::{Expr, ExprKind, Pattern, Sugar, VarElse};
use crate::syntax::tokens::Token;

impl Parser<'_> {
    /// Whether something that is seen beyond its own place is named `return`.
    pub(super) fn declares_return(&self) -> bool {
        let is = |token: &Token, word| matches!(token, Token::Name(name) if name == word);
        let is_declared = |at: usize| match &self.tokens[..at] {
            [.., first, second] if is(first, "extern") && is(second, "var") => true,
            before => before.last().is_some_and(|word| is(word, "fun") || is(word, "const")),
        };
        let mut places = (0..self.tokens.len()).filter(|&at| is(&self.tokens[at], "return"));
        self.variants.is_declared("return") || places.any(is_declared)
    }

    /// A `return` that is bound in `inner` ends with it.
    pub(super) fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.binds_return;
        let parsed = inner(self);
        self.binds_return = outer;
        parsed
    }

    /// The body of a function, a link or a form.
    pub(super) fn with_exits(&mut self, body: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Expr> {
        let outer = self.exits.replace(Vec::new());
        let body = body(self);
        let (exits, body) = (std::mem::replace(&mut self.exits, outer).unwrap_or_default(), body?);
        if exits.is_empty() {
            return Ok(body);
        }
        Ok(Expr { span: body.span, kind: ExprKind::Sugar(Sugar::Exits(Box::new(body), exits)) })
    }

    /// An arm's guard.
    pub(super) fn with_no_exit(&mut self) -> Parsed<Expr> {
        let outer = self.exits.take();
        let guard = self.subject();
        self.exits = outer;
        guard
    }

    /// What follows the `return` at `word`.
    pub(super) fn returned(&mut self, word: Span) -> Parsed<ExprKind> {
        let exits = self.exits.as_mut().ok_or_else(|| Report::new(Syntax::NothingToLeave, word))?;
        exits.push(word.first);
        let is_bare = self.ends(Until::NextArm) || self.at_symbol(";");
        let value = if is_bare { Expr::constant(Constant::Unit, word) } else { self.subject()? };
        Ok(ExprKind::Sugar(Sugar::Return(Box::new(value))))
    }

    /// What follows the `else` of the `var` at `start`, up to the end of its block.
    pub(super) fn var_else(
        &mut self,
        start: Span,
        pattern: Pattern,
        value: Expr,
        until: Until,
    ) -> Parsed<Expr> {
        let otherwise = self.braced()?;
        self.semicolon()?;
        let mut rest = self.nested(Nest::Rest, |parser| parser.block(until))?;
        rest.span.first = rest.span.first.min(self.previous().first);
        rest.span.last = self.previous().last;
        let whole = Sugar::VarElse(Box::new(VarElse { pattern, value, otherwise, rest }));
        Ok(Expr { kind: ExprKind::Sugar(whole), span: self.since(start) })
    }
}
