//! `#[route("…")]` and `#[job]`, and the function that they are on.

use smol_str::SmolStr;

use super::statement::Until;
use super::{Parsed, Parser};
use crate::code::{Method, Span};
use crate::diagnostic::{Mark, Misrouted, Report, Syntax};
use crate::syntax::ast::{BodyMark, Function, Input, Name, Pattern, PatternKind, Route};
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
        for (_, second) in paths.split_off(paths.len().min(1)) {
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
        let marked =
            self.list(Bracket::Round, |parser| Ok((parser.body_marks(), parser.input()?)))?;
        let (marks, parameters): (Vec<_>, Vec<_>) = marked.into_iter().unzip();
        let bodies = marks.into_iter().enumerate().flat_map(|(place, marks)| {
            marks.into_iter().map(move |(is_json, span)| BodyMark { place, is_json, span })
        });
        let patterns = parameters.iter().map(|Input { name, .. }| Pattern {
            kind: PatternKind::Name(name.text.clone()),
            span: name.span,
        });
        let function = self.function_body(start, list, patterns.collect())?;
        let path = path.or(job.map(|span| (Method::Get, Name { text: name.text.clone(), span })));
        let is_job = job.is_some();
        self.routes.extend(path.map(|(method, path)| Route {
            path,
            is_job,
            method,
            bodies: bodies.collect(),
            function: name.clone(),
            parameters,
        }));
        Ok((name, function))
    }

    /// Takes one `#[route…]`.
    fn route_path(&mut self) -> Option<(Method, Name)> {
        let (first, attribute) = (self.at, self.take_attribute());
        let path = |text: &SmolStr, at| Name { text: text.clone(), span: Span::at(first + at) };
        let inside = match &self.tokens[first + 3..self.at - 1] {
            [Token::Open { bracket: Bracket::Round, .. }, inside @ .., Token::Close(_)] => inside,
            _ => &[],
        };
        match inside {
            [Token::Str(text)] => Some((Method::Get, path(text, 4))),
            [Token::Name(word), Token::Punct { character: ',', .. }, Token::Str(text)] => {
                let (path, word) = (path(text, 6), word.clone());
                Some((self.method(word, Span::at(first + 4)), path))
            }
            _ => {
                self.note(Misrouted::Attribute, attribute);
                None
            }
        }
    }

    /// After a mistake it is what was likely meant, so that no more errors follow.
    fn method(&mut self, word: SmolStr, span: Span) -> Method {
        Method::named(&word).unwrap_or_else(|| {
            let meant = Method::named(&word.to_ascii_uppercase());
            self.note(Misrouted::Method { word, meant: meant.map(Method::name) }, span);
            meant.unwrap_or(Method::Patch)
        })
    }

    /// Takes the attributes of a parameter. Gives each mark, with whether it is `#[json]`.
    fn body_marks(&mut self) -> Vec<(bool, Span)> {
        let mut marks = Vec::new();
        while self.at_attribute() {
            let word = self.word_ahead(2).filter(|_| matches!(self.ahead(3), Token::Close(_)));
            let (is_json, is_body) = (word == Some("json"), word == Some("body"));
            let span = self.take_attribute();
            if is_json || is_body {
                marks.push((is_json, span));
            } else {
                self.note(Misrouted::ParameterAttribute, span);
            }
        }
        marks
    }
}
