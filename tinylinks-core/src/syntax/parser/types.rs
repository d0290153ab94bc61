//! Types, as externs, enums and labels write them.

use super::{Nest, Parsed, Parser};
use crate::diagnostic::{Expected, Habit, Limit, Report, Syntax};
use crate::limits::RUST_DEPTH;
use crate::syntax::ast::{Input, Name, Type, TypeKind};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    pub(super) fn written_type(&mut self) -> Parsed<Type> {
        let parsed = self.any_type()?;
        if parsed.depth() > RUST_DEPTH {
            return Err(Report::new(Limit::ExternType, parsed.span));
        }
        Ok(parsed)
    }

    /// So that a struct can be pasted from Rust.
    pub(super) fn skip_field_visibility(&mut self) {
        if self.at_word("pub") && self.word_ahead(1).is_some() {
            self.at += 1;
        }
    }

    /// `name: type`, where the name may be any word.
    pub(super) fn typed_field(&mut self) -> Parsed<(Name, Type)> {
        self.skip_field_visibility();
        let name = self.any_word()?;
        self.expect(":")?;
        Ok((name, self.written_type()?))
    }

    /// `name` or `"text" as name`, and perhaps `: type`.
    pub(super) fn input(&mut self) -> Parsed<Input> {
        let mut field = None;
        if let Token::Str(text) = self.peek() {
            field = Some(Name { text: text.clone(), span: self.here() });
            // A browser would send these as other characters.
            if text.is_empty() || text.contains(|each: char| each == '"' || each.is_control()) {
                self.note(Syntax::FieldName, self.here());
            }
            self.at += 1;
            if !self.eat_word("as") {
                return Err(self.expected(Expected::Symbol("as")));
            }
        }
        let name = self.name()?;
        let of = self.eat(":").then(|| self.written_type()).transpose()?;
        Ok(Input { field: field.unwrap_or_else(|| name.clone()), name, of })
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
