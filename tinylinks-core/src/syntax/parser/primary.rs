//! The expressions that start with a token of their own.

use std::ops::RangeInclusive;

use super::statement::Until;
use super::{Nest, Parsed, Parser};
use crate::code::{Case, Constant, Constructor, Span};
use crate::diagnostic::{Expected, Habit, Mark, Report, Syntax};
use crate::syntax::ast::{Arm, Branch, Event, Expr, ExprKind, Name, Pattern, Sugar};
use crate::syntax::tokens::{Bracket, Token};

/// What a constructor's name stands for, and how many fields it takes.
pub(super) fn constructor(name: &str) -> Option<(Case, RangeInclusive<usize>)> {
    Some(match name.as_bytes() {
        b"Unit" => (Case::Is(Constant::Unit), 0..=0),
        b"Zero" => (Case::Is(Constant::Int(0)), 0..=0),
        b"Nil" => (Case::Is(Constant::Nil), 0..=0),
        b"None" => (Case::Is(Constant::None), 0..=0),
        b"Succ" => (Case::Built(Constructor::Succ), 1..=1),
        b"String" => (Case::Built(Constructor::String), 1..=1),
        b"Some" => (Case::Built(Constructor::Some), 1..=1),
        b"Text" => (Case::Built(Constructor::Text), 1..=1),
        b"Cons" => (Case::Built(Constructor::Cons), 2..=2),
        b"Elem" => (Case::Built(Constructor::Elem), 2..=3),
        b"Tuple" => (Case::Built(Constructor::Tuple), 2..=usize::MAX),
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn primary(&mut self) -> Parsed<Expr> {
        let start = self.here();
        self.no_struct_literal()?;
        let kind = match self.peek() {
            _ if let Some(constant) = self.literal()? => ExprKind::Constant(constant),
            Token::Name(word) => self.scoped(|parser| parser.worded(word))?,
            Token::Open { bracket: Bracket::Curly, .. } => ExprKind::Block(self.braced()?),
            Token::Open { bracket: Bracket::Square, .. } => {
                match self.list(Bracket::Square, Self::expression)? {
                    items if items.is_empty() => ExprKind::Constant(Constant::Nil),
                    items => ExprKind::Construct(Constructor::List, items),
                }
            }
            _ if self.at_record() => self.record()?,
            Token::Open { bracket: Bracket::Round, .. } => {
                let mut items = self.list(Bracket::Round, Self::changed)?;
                match items.len() {
                    0 => ExprKind::Constant(Constant::Unit),
                    // A closure is numbered by its own first token, in brackets or not.
                    1 if matches!(
                        items[0].kind,
                        ExprKind::Name(_) | ExprKind::Href(_) | ExprKind::Form { .. }
                    ) =>
                    {
                        return Ok(items.remove(0));
                    }
                    1 => items.remove(0).kind,
                    _ => ExprKind::Construct(Constructor::Tuple, items),
                }
            }
            _ if self.at_mark(Mark::Repeatable) => self.repeatable_form()?,
            Token::Punct { character: '<', .. } => ExprKind::Markup(Box::new(self.lone_markup()?)),
            Token::Punct { character: '|', .. } => return Err(Report::new(Habit::Closure, start)),
            Token::Punct { character: '&', .. } => return Err(Report::new(Habit::Borrow, start)),
            _ => return Err(self.expected(Expected::Expression)),
        };
        Ok(Expr { kind, span: self.since(start) })
    }

    /// It starts at its mark, so that the mark is a part of its hash.
    fn repeatable_form(&mut self) -> Parsed<ExprKind> {
        let mark = self.take_attribute();
        if !(self.at_word("form") && self.bracket_ahead(1, Bracket::Round)) {
            return Err(Report::new(Syntax::MisplacedMark(Mark::Repeatable), mark));
        }
        self.at += 1;
        let (labels, body) =
            self.scoped(|parser| parser.labelled(Self::input, Self::sealed_body))?;
        Ok(ExprKind::Form { labels, body, is_repeatable: true })
    }

    /// A number, a string or a truth value, if one is next.
    pub(super) fn literal(&mut self) -> Parsed<Option<Constant>> {
        let constant = match self.peek() {
            Token::Number { .. } => return Ok(Some(Constant::Int(self.integer()?))),
            Token::Str(text) => Constant::Str(text.clone()),
            Token::Name(word) if word == "true" => Constant::Bool(true),
            Token::Name(word) if word == "false" => Constant::Bool(false),
            _ => return Ok(None),
        };
        self.at += 1;
        Ok(Some(constant))
    }

    /// The sign is part of the literal, or the least `int` could not be written.
    pub(super) fn integer(&mut self) -> Parsed<i64> {
        let start = self.here();
        let sign = if self.eat("-") { -1 } else { 1 };
        let Token::Number { text, value } = self.peek() else {
            return Err(self.expected(Expected::Number));
        };
        let value =
            value.ok_or_else(|| Report::new(Syntax::ForeignLiteral(text.clone()), self.here()))?;
        self.at += 1;
        let fitted = i128::try_from(value).ok().and_then(|value| (sign * value).try_into().ok());
        Ok(fitted.unwrap_or_else(|| {
            self.note(Syntax::NumberTooLarge, self.since(start));
            1
        }))
    }

    fn worded(&mut self, word: &str) -> Parsed<ExprKind> {
        let start = self.here();
        if let Some((variant, fields)) = self.qualified(Self::argument)? {
            return Ok(match variant {
                Some(constructor) => ExprKind::Construct(constructor, fields),
                None => ExprKind::Broken { has_call: !fields.is_empty() },
            });
        }
        if let Some((case, fields)) = self.constructed(Self::argument)? {
            return Ok(match case {
                Case::Is(constant) => ExprKind::Constant(constant),
                Case::Built(Constructor::Elem) => match fields.try_into() {
                    Ok(two) => ExprKind::Sugar(Sugar::ElemWithoutAttributes(two)),
                    Err(fields) => ExprKind::Construct(Constructor::Elem, fields),
                },
                Case::Built(constructor) => ExprKind::Construct(constructor, fields),
            });
        }
        if let Some(habit) = self.rust_habit(word) {
            return Err(Report::new(habit, start));
        }
        if matches!(word, "var" | "else" | "case" | "extern" | "_") {
            return Err(self.expected(Expected::Expression));
        }
        let name = self.any_word()?;
        let applied = self.at_bracket(Bracket::Round) && !self.shadowed.contains(&name.text);
        Ok(match word {
            "fun" => ExprKind::Fun(Box::new(self.function(start)?)),
            "event" => self.occurrence(start)?,
            "return" if !self.binds_return => self.returned(start)?,
            "assert" => ExprKind::Assert(Box::new(self.event(start)?)),
            "if" => self.conditional()?,
            "switch" => ExprKind::Switch(Box::new(self.subject()?), self.arms()?),
            "for" => self.comprehension(start)?,
            "href" if applied => ExprKind::Href(self.within(Bracket::Round, Self::sealed_body)?),
            "get" if applied => ExprKind::Get(self.within(Bracket::Round, Self::last_argument)?),
            "form" if applied => {
                let (labels, body) = self.labelled(Self::input, Self::sealed_body)?;
                ExprKind::Form { labels, body, is_repeatable: false }
            }
            "post" if applied => {
                let (fields, form) = self.labelled(Self::field, Self::last_argument)?;
                ExprKind::Post(fields, form)
            }
            _ => ExprKind::Name(name.text),
        })
    }

    /// A constructor and its fields, if one is next.
    pub(super) fn constructed<T>(
        &mut self,
        field: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<(Case, Vec<T>)>> {
        let Some((case, takes)) = self.word_ahead(0).and_then(constructor) else { return Ok(None) };
        let (name, fields) = self.named_fields(field)?;
        if !takes.contains(&fields.len()) {
            let problem = Syntax::FieldCount { constructor: name.text, takes, given: fields.len() };
            return Err(Report::new(problem, self.since(name.span)));
        }
        Ok(Some((case, fields)))
    }

    pub(super) fn event(&mut self, start: Span) -> Parsed<Event> {
        if self.word_ahead(0).is_none() || !self.bracket_ahead(1, Bracket::Round) {
            return Err(Report::new(Syntax::NotAnEvent, start.to(self.here())));
        }
        let predicate = self.any_word()?;
        let arguments = self.list(Bracket::Round, Self::expression)?;
        let event = Event { predicate, arguments, span: self.since(start) };
        self.skip_joined_events(event.predicate.span);
        Ok(event)
    }

    /// What follows `event`.
    fn occurrence(&mut self, start: Span) -> Parsed<ExprKind> {
        let (event, end) = (Box::new(self.event(start)?), self.previous());
        if !self.eat_word("if") {
            return Ok(ExprKind::Event(event));
        }
        let test = self.subject()?;
        // Then it is an `if` of its own, unless all of this is what another looks at.
        if self.at_bracket(Bracket::Curly) && self.depths[Nest::Prefix as usize] == 0 {
            return Err(Report::new(Syntax::MissingSemicolon, end));
        }
        Ok(ExprKind::Sugar(Sugar::EventIf(event, Box::new(test))))
    }

    fn last_argument(&mut self) -> Parsed<Box<Expr>> {
        let argument = self.expression()?;
        self.eat(",");
        Ok(Box::new(argument))
    }

    /// That of a link or a form.
    fn sealed_body(&mut self) -> Parsed<Box<Expr>> {
        self.with_exits(|parser| parser.last_argument().map(|body| *body)).map(Box::new)
    }

    /// `([item, …], E)`
    fn labelled<T>(
        &mut self,
        item: fn(&mut Self) -> Parsed<T>,
        last: fn(&mut Self) -> Parsed<Box<Expr>>,
    ) -> Parsed<(Vec<T>, Box<Expr>)> {
        self.within(Bracket::Round, |parser| {
            let items = parser.list(Bracket::Square, item)?;
            parser.expect(",")?;
            Ok((items, last(parser)?))
        })
    }

    /// `l = E`, in round brackets or not.
    fn field(&mut self) -> Parsed<(Name, Expr)> {
        if self.at_bracket(Bracket::Round) {
            return self.within(Bracket::Round, Self::field);
        }
        let label = self.name()?;
        self.expect("=")?;
        Ok((label, self.expression()?))
    }

    /// What `if` or `switch` looks at. It can nest with no brackets.
    pub(super) fn subject(&mut self) -> Parsed<Expr> {
        self.nested(Nest::Prefix, Self::expression)
    }

    fn conditional(&mut self) -> Parsed<ExprKind> {
        let mut arms = Vec::new();
        loop {
            arms.push(Branch { test: self.subject()?, wanted: true, body: self.braced()? });
            if !self.eat_word("else") {
                return Ok(ExprKind::Sugar(Sugar::IfWithoutElse(arms)));
            }
            if !self.eat_word("if") {
                return Ok(ExprKind::If(arms, self.braced()?));
            }
        }
    }

    fn arms(&mut self) -> Parsed<Vec<Arm>> {
        self.within(Bracket::Curly, |parser| {
            let mut arms = Vec::new();
            while arms.is_empty() || !parser.at_end() {
                arms.push(parser.scoped(Self::arm)?);
                parser.eat(",");
            }
            Ok(arms)
        })
    }

    fn arm(&mut self) -> Parsed<Arm> {
        if !self.eat_word("case") && !self.at_word("_") {
            return Err(self.expected(Expected::Arm));
        }
        let pattern = self.pattern()?;
        let guard = self.eat_word("if").then(|| self.with_no_exit()).transpose()?;
        if self.eat("=>") {
            self.note(Habit::FatArrow, Span::at(self.at - 2).to(self.previous()));
        } else {
            self.expect("->")?;
        }
        Ok(Arm { pattern, guard, body: self.block(Until::NextArm)? })
    }

    fn comprehension(&mut self, start: Span) -> Parsed<ExprKind> {
        let (pattern, list) = self.loop_head(start)?;
        Ok(ExprKind::For(Box::new(pattern), list, self.braced()?))
    }

    /// `(pattern <- list)`, after the `for` at `start`.
    pub(super) fn loop_head(&mut self, start: Span) -> Parsed<(Pattern, Box<Expr>)> {
        let after_head = self.after(self.at) - self.at;
        if !self.at_bracket(Bracket::Round) || self.word_ahead(after_head) == Some("in") {
            return Err(Report::new(Habit::For, start));
        }
        self.within(Bracket::Round, |parser| {
            let pattern = parser.pattern()?;
            if parser.at_word("in") {
                return Err(Report::new(Habit::For, parser.here()));
            }
            parser.expect("<-")?;
            Ok((pattern, parser.last_argument()?))
        })
    }
}
