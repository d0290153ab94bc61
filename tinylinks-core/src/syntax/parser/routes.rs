//! `#[route("…")]` and `#[job]`, and the function that they are on.

use super::statement::Until;
use super::{Parsed, Parser};
use crate::code::Span;
use crate::diagnostic::{Mark, Misrouted, Report, Syntax};
use crate::syntax::ast::{Function, Input, Name, Pattern, PatternKind, Route};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    /// After a mistake in the attribute, the function is still declared.
    pub(super) fn route(&mut self, until: Until) -> Parsed<(Name, Function)> {
        let attribute = self.here();
        let (mut paths, mut job) = (Vec::new(), None);
        while self.at_attribute() {
            if self.at_mark(Mark::Job) {
                job = Some(self.take_attribute());
            } else if self.word_ahead(2) == Some("route") {
                paths.extend(self.route_path());
            } else {
                self.refuse_attribute();
            }
        }
        if !self.at_function() {
            return Err(Report::new(Misrouted::NotOnFunction, self.since(attribute)));
        }
        for second in paths.split_off(paths.len().min(1)) {
            self.note(Misrouted::SecondPath, second.span);
        }
        let mut path = paths.pop();
        if let Some(mark) = job.take_if(|_| path.is_some() || until != Until::End) {
            self.note(Syntax::MisplacedMark(Mark::Job), mark);
        }
        if until != Until::End && path.take().is_some() {
            self.note(Misrouted::NotAtTopLevel, self.since(attribute));
        }
        let (start, name, list) = (self.here(), self.declared_name()?, self.here());
        let parameters = self.list(Bracket::Round, Self::input)?;
        let patterns = parameters.iter().map(|Input { name, .. }| Pattern {
            kind: PatternKind::Name(name.text.clone()),
            span: name.span,
        });
        let function = self.function_body(start, list, patterns.collect())?;
        let path = path.or(job.map(|span| Name { text: name.text.clone(), span }));
        let is_job = job.is_some();
        self.routes.extend(path.map(|path| Route {
            path,
            is_job,
            function: name.clone(),
            parameters,
        }));
        Ok((name, function))
    }

    /// Takes one `#[route…]`.
    fn route_path(&mut self) -> Option<Name> {
        let (first, attribute) = (self.at, self.take_attribute());
        match &self.tokens[first + 3..self.at - 1] {
            [Token::Open { bracket: Bracket::Round, .. }, Token::Str(text), Token::Close(_)] => {
                Some(Name { text: text.clone(), span: Span::at(first + 4) })
            }
            _ => {
                self.note(Misrouted::Attribute, attribute);
                None
            }
        }
    }
}
