//! Patterns.

use super::{Parsed, Parser};
use crate::code::{Case, Constant, Constructor, Span};
use crate::diagnostic::{Expected, Limit, Report};
use crate::limits::PATTERN_ITEMS;
use crate::syntax::ast::{Pattern, PatternKind};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let first = self.alternative()?;
        if !self.at_symbol("|") {
            return Ok(first);
        }
        let (start, mut all) = (first.span, vec![first]);
        while self.eat("|") {
            all.push(self.alternative()?);
        }
        Ok(Pattern { kind: PatternKind::Either(all), span: self.since(start) })
    }

    fn alternative(&mut self) -> Parsed<Pattern> {
        let start = self.here();
        let mut items = Vec::new();
        let mut last = self.simple_pattern()?;
        while self.eat("::") {
            items.push(std::mem::replace(&mut last, self.simple_pattern()?));
        }
        if !items.is_empty() {
            last = Pattern {
                kind: PatternKind::Items(items, Box::new(last)),
                span: self.since(start),
            };
        }
        if items_named(&last) > PATTERN_ITEMS {
            return Err(Report::new(Limit::PatternItems, start));
        }
        Ok(last)
    }

    fn simple_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.here();
        self.no_variant_braces()?;
        self.no_struct_literal()?;
        let kind = match self.peek() {
            _ if let Some(constant) = self.literal()? => is(constant),
            _ if self.at_symbol("-") && !self.at_symbol("->") => is(Constant::Int(self.integer()?)),
            _ if self.eat_word("_") => PatternKind::Any,
            _ if self.at_record() => self.record_pattern()?,
            _ if let Some(variant) = self.variant_pattern()? => variant,
            _ if let Some((case, fields)) = self.constructed(Self::pattern)? => {
                self.inspects_xml |=
                    matches!(case, Case::Built(Constructor::Text | Constructor::Elem));
                built(case, fields, start)
            }
            Token::Name(_) => PatternKind::Name(self.name()?.text),
            Token::Open { bracket: Bracket::Square, .. } => {
                let items = self.list(Bracket::Square, Self::pattern)?;
                let rest = Pattern { kind: is(Constant::Nil), span: self.since(start) };
                if items.is_empty() { rest.kind } else { PatternKind::Items(items, Box::new(rest)) }
            }
            Token::Open { bracket: Bracket::Round, .. } => {
                let mut items = self.list(Bracket::Round, Self::pattern)?;
                match items.len() {
                    0 => is(Constant::Unit),
                    1 => items.remove(0).kind,
                    _ => PatternKind::Case(Case::Built(Constructor::Tuple), items),
                }
            }
            _ => return Err(self.expected(Expected::Pattern)),
        };
        Ok(Pattern { kind, span: self.since(start) })
    }
}

fn items_named(pattern: &Pattern) -> usize {
    match &pattern.kind {
        PatternKind::Items(items, rest) => items.len() + items_named(rest),
        PatternKind::Case(Case::Built(Constructor::Cons), fields) => 1 + items_named(&fields[1]),
        _ => 0,
    }
}

fn is(constant: Constant) -> PatternKind {
    PatternKind::Case(Case::Is(constant), Vec::new())
}

fn built(case: Case, mut fields: Vec<Pattern>, span: Span) -> PatternKind {
    if case == Case::Built(Constructor::Elem) && fields.len() == 2 {
        fields.insert(1, Pattern { kind: PatternKind::Any, span });
    }
    PatternKind::Case(case, fields)
}
