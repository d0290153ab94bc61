//! Types, as externs, enums and labels write them.

use super::{Nest, Parsed, Parser};
use crate::code::LabelKind;
use crate::diagnostic::{Expected, Habit, Limit, Report, Syntax};
use crate::limits::RUST_DEPTH;
use crate::syntax::ast::{Name, Type, TypeKind};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    pub(super) fn written_type(&mut self) -> Parsed<Type> {
        let parsed = self.any_type()?;
        if parsed.depth() > RUST_DEPTH {
            return Err(Report::new(Limit::ExternType, parsed.span));
        }
        Ok(parsed)
    }

    /// `name: type`, where the name may be any word.
    pub(super) fn typed_field(&mut self) -> Parsed<(Name, Type)> {
        // So that a struct can be pasted from Rust.
        if self.at_word("pub") && self.word_ahead(1).is_some() {
            self.at += 1;
        }
        let name = self.any_word()?;
        self.expect(":")?;
        Ok((name, self.written_type()?))
    }

    /// `name` or `name: type`
    pub(super) fn label(&mut self) -> Parsed<(Name, LabelKind)> {
        let name = self.name()?;
        if !self.eat(":") {
            return Ok((name, LabelKind::Text));
        }
        let written = self.any_type()?;
        let kind = match &written.kind {
            _ if written.is("string") => LabelKind::Text,
            _ if written.is("bool") => LabelKind::Bool,
            TypeKind::List(item) if item.is("string") => LabelKind::Texts,
            TypeKind::List(item) if item.is("file") => LabelKind::Files,
            TypeKind::Named(name, inner)
                if name == "option" && matches!(&inner[..], [item] if item.is("file")) =>
            {
                LabelKind::File
            }
            _ => return Err(Report::new(Syntax::LabelType, written.span)),
        };
        Ok((name, kind))
    }

    fn any_type(&mut self) -> Parsed<Type> {
        let start = self.here();
        let kind = match self.peek() {
            Token::Open { bracket: Bracket::Square, .. } => {
                TypeKind::List(Box::new(self.within(Bracket::Square, Self::any_type)?))
            }
            Token::Open { bracket: Bracket::Round, .. } if self.labelled_ahead(1, ":") => {
                TypeKind::Record(self.list(Bracket::Round, Self::typed_field)?)
            }
            Token::Open { bracket: Bracket::Round, .. } => {
                match self.list(Bracket::Round, Self::any_type)? {
                    mut items if items.len() == 1 => items.remove(0).kind,
                    items => TypeKind::Tuple(items),
                }
            }
            Token::Name(_) if self.symbol_ahead(1, "::") => {
                return Err(Report::new(Syntax::PathAsType, start));
            }
            Token::Name(_) => TypeKind::Named(self.any_word()?.text, self.type_arguments()?),
            Token::Punct { character: '&', .. } => return Err(Report::new(Habit::Borrow, start)),
            _ => return Err(self.expected(Expected::Type)),
        };
        Ok(Type { kind, span: self.since(start) })
    }

    fn type_arguments(&mut self) -> Parsed<Vec<Type>> {
        let mut arguments = Vec::new();
        if self.eat("<") {
            while arguments.is_empty() || (self.eat(",") && !self.at_symbol(">")) {
                arguments.push(self.nested(Nest::Tag, Self::any_type)?);
            }
            self.expect(">")?;
        }
        Ok(arguments)
    }
}

impl Type {
    fn is(&self, wanted: &str) -> bool {
        matches!(&self.kind, TypeKind::Named(name, inner) if name == wanted && inner.is_empty())
    }

    fn depth(&self) -> usize {
        let deepest = match &self.kind {
            TypeKind::List(item) => Some(item.depth()),
            TypeKind::Named(_, parts) | TypeKind::Tuple(parts) => {
                parts.iter().map(Type::depth).max()
            }
            TypeKind::Record(fields) => fields.iter().map(|field| field.1.depth()).max(),
        };
        deepest.map_or(0, |depth| depth + 1)
    }
}
