//! What follows an extern's `requires` and `gives`.

use super::{Parsed, Parser};
use crate::code::{Binary, Span};
use crate::diagnostic::{Limit, Misguarded, Report};
use crate::limits::NESTING;
use crate::syntax::ast::{Claim, Clause, Draw, Event, Expr, ExprKind};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    pub(super) fn requirements(&mut self) -> Parsed<Vec<Clause<Event>>> {
        self.clauses("requires", |parser, start| {
            let (first, is_event) = (parser.at, parser.at_event());
            if !is_event && parser.equality().is_ok() {
                return Err(Report::new(Misguarded::RequiredEquality, parser.since(start)));
            }
            parser.at = first;
            parser.event(start)
        })
    }

    pub(super) fn promises(&mut self) -> Parsed<Vec<Clause<Claim>>> {
        self.clauses("gives", |parser, start| match parser.at_event() {
            true => parser.event(start).map(Claim::Event),
            false => parser.equality(),
        })
    }

    /// In a module alone they are only looked at for errors, and the extern keeps its Rust despite one.
    pub(super) fn skip_clauses(&mut self) -> Parsed<()> {
        let start = self.at;
        let Err(report) = self.requirements().and_then(|_| self.promises()) else { return Ok(()) };
        let failed_at = std::mem::replace(&mut self.at, start);
        while !self.rust_side_ahead(0) {
            if self.at_end() || self.at_symbol(";") || self.at_item() || self.at_function() {
                self.at = self.at.min(failed_at);
                return Err(report);
            }
            self.at = self.after(self.at);
        }
        self.reports.push(report);
        Ok(())
    }

    /// Those after `word`, if that is next. `claim` is told where its clause starts.
    fn clauses<T>(
        &mut self,
        word: &str,
        claim: fn(&mut Self, Span) -> Parsed<T>,
    ) -> Parsed<Vec<Clause<T>>> {
        let mut clauses = Vec::new();
        let mut next = self.eat_word(word).then(|| self.previous());
        while let Some(start) = next {
            let mut draws = Vec::new();
            while self.at_draw() {
                if draws.len() == NESTING {
                    return Err(Report::new(Limit::Nesting, self.here()));
                }
                let word = self.any_word()?.span;
                let (pattern, from) = self.loop_head(word)?;
                draws.push(Draw { pattern, from: *from });
            }
            if !draws.is_empty() && matches!(self.peek(), Token::Body(_)) {
                return Err(Report::new(Misguarded::BracedClause, self.since(start)));
            }
            clauses.push(Clause { draws, claim: claim(self, start)?, span: self.since(start) });
            next =
                (self.eat(",") && (self.at_event() || !self.clauses_end(0))).then(|| self.here());
        }
        Ok(clauses)
    }

    /// A predicate may have any name, even `for`.
    fn at_draw(&self) -> bool {
        let has_arrow =
            || (2..self.after(self.at + 1) - self.at).any(|it| self.symbol_ahead(it, "<-"));
        self.at_word("for") && (!self.at_event() || has_arrow())
    }

    /// Whether `Name(…)` is all that is left of the clause.
    fn at_event(&self) -> bool {
        let after = self.after(self.at + 1) - self.at;
        self.word_ahead(0).is_some()
            && self.bracket_ahead(1, Bracket::Round)
            && (self.symbol_ahead(after, ",") || self.clauses_end(after))
    }

    fn clauses_end(&self, distance: usize) -> bool {
        self.word_ahead(distance) == Some("gives")
            || self.symbol_ahead(distance, ";")
            || self.rust_side_ahead(distance)
    }

    fn rust_side_ahead(&self, distance: usize) -> bool {
        matches!(self.ahead(distance), Token::Body(_))
            || (self.symbol_ahead(distance, "=")
                && matches!(self.ahead(distance + 1), Token::Rust(_)))
    }

    fn equality(&mut self) -> Parsed<Claim> {
        let Expr { kind, span } = self.expression()?;
        match kind {
            ExprKind::Chain(left, mut rest) if matches!(rest[..], [(Binary::Equal, _)]) => {
                Ok(Claim::Equal(*left, rest.remove(0).1))
            }
            _ => Err(Report::new(Misguarded::NotAClause, span)),
        }
    }
}
