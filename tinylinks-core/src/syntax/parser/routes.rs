//! `#[route("…")]`, and the function that it is on.

use super::statement::Until;
use super::{Parsed, Parser};
use crate::diagnostic::{Misrouted, Report, Syntax};
use crate::syntax::ast::{Function, Name, Pattern, PatternKind, Route, Type};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    pub(super) fn at_attribute(&self) -> bool {
        self.at_symbol("#") && self.bracket_ahead(1, Bracket::Square)
    }

    /// After a mistake in the attribute, the function is still declared.
    pub(super) fn route(&mut self, until: Until) -> Parsed<(Name, Function)> {
        let attribute = self.here();
        let mut path = self.route_path();
        while self.at_attribute() {
            if let Some(second) = self.route_path() {
                self.note(Misrouted::SecondPath, second.span);
            }
        }
        if !self.at_function() {
            return Err(Report::new(Misrouted::NotOnFunction, self.since(attribute)));
        }
        if until != Until::End && path.take().is_some() {
            self.note(Misrouted::NotAtTopLevel, self.since(attribute));
        }
        let (start, name, list) = (self.here(), self.declared_name()?, self.here());
        let parameters = self.list(Bracket::Round, Self::route_parameter)?;
        let patterns = parameters.iter().map(|(name, _)| Pattern {
            kind: PatternKind::Name(name.text.clone()),
            span: name.span,
        });
        let function = self.function_body(start, list, patterns.collect())?;
        self.routes.extend(path.map(|path| Route { path, function: name.clone(), parameters }));
        Ok((name, function))
    }

    /// Takes one attribute.
    fn route_path(&mut self) -> Option<Name> {
        let (start, end) = (self.here(), self.after(self.at + 1));
        self.at += 2;
        let inside = &self.tokens[self.at..end - 1];
        let is_route = self.at_word("route");
        self.at += 2;
        let span = self.here();
        self.at = end;
        match inside {
            [_, Token::Open { bracket: Bracket::Round, .. }, Token::Str(text), Token::Close(_)]
                if is_route =>
            {
                return Some(Name { text: text.clone(), span });
            }
            _ if is_route => self.note(Misrouted::Attribute, self.since(start)),
            _ => self.note(Syntax::UnknownAttribute, self.since(start)),
        }
        None
    }

    fn route_parameter(&mut self) -> Parsed<(Name, Option<Type>)> {
        Ok((self.name()?, if self.eat(":") { Some(self.written_type()?) } else { None }))
    }
}
