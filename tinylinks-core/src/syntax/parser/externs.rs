//! `extern` declarations and their types.

use super::{Parsed, Parser};
use crate::code::LabelKind;
use crate::diagnostic::{Expected, Limit, Report, Syntax};
use crate::limits::{RUST_DEPTH, RUST_TUPLE};
use crate::syntax::ast::{Extern, ExternKind, Name, RustType, Signature};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    pub(super) fn extern_declaration(&mut self) -> Parsed<Extern> {
        self.at += 1;
        let kind = match (self.eat_word("async"), self.word_ahead(0)) {
            (false, Some("var")) => ExternKind::Var,
            (false, Some("fun")) => ExternKind::Fun,
            (true, Some("fun")) => ExternKind::AsyncFun,
            _ => return Err(self.expected(Expected::ExternKind)),
        };
        self.at += 1;
        let name = if kind == ExternKind::Var { self.name() } else { self.function_name() }?;
        let (mut parameters, mut requires) = (Vec::new(), Vec::new());
        if kind == ExternKind::Var {
            self.expect(":")?;
        } else {
            parameters = self.list(Bracket::Round, Self::typed_name)?;
            if parameters.len() > RUST_TUPLE {
                return Err(Report::new(Limit::ExternParameters, name.span));
            }
            self.expect("->")?;
        }
        let result = self.extern_type()?;
        if kind != ExternKind::Var && self.eat_word("requires") {
            while requires.is_empty() || (self.eat(",") && !self.at_symbol("=")) {
                let start = if requires.is_empty() { self.previous() } else { self.here() };
                requires.push(self.event(start)?);
            }
        }
        self.expect("=")?;
        if *self.peek() != Token::Rust {
            return Err(self.expected(Expected::Rust));
        }
        let rust = self.here().first;
        self.at += 1;
        self.semicolon()?;
        let (names, parameters) = parameters.into_iter().unzip();
        Ok(Extern {
            name,
            parameters: names,
            signature: Signature { kind, parameters, result, rust },
            requires,
        })
    }

    fn typed_name(&mut self) -> Parsed<(Name, RustType)> {
        let name = self.name()?;
        self.expect(":")?;
        Ok((name, self.extern_type()?))
    }

    /// `name` or `name: type`
    pub(super) fn label(&mut self) -> Parsed<(Name, LabelKind)> {
        let name = self.name()?;
        if !self.eat(":") {
            return Ok((name, LabelKind::Text));
        }
        let start = self.here();
        let kind = match self.any_type()? {
            RustType::String => LabelKind::Text,
            RustType::Bool => LabelKind::Bool,
            RustType::List(item) if *item == RustType::String => LabelKind::Texts,
            RustType::List(item) if *item == RustType::File => LabelKind::Files,
            RustType::Option(item) if *item == RustType::File => LabelKind::File,
            _ => return Err(Report::new(Syntax::LabelType, self.since(start))),
        };
        Ok((name, kind))
    }

    fn extern_type(&mut self) -> Parsed<RustType> {
        let start = self.here();
        let parsed = self.any_type()?;
        if !fits_rust(&parsed, RUST_DEPTH) {
            return Err(Report::new(Limit::ExternType, self.since(start)));
        }
        Ok(parsed)
    }

    fn any_type(&mut self) -> Parsed<RustType> {
        match self.peek() {
            Token::Open { bracket: Bracket::Square, .. } => {
                Ok(RustType::List(Box::new(self.within(Bracket::Square, Self::any_type)?)))
            }
            Token::Open { bracket: Bracket::Round, .. } => {
                let mut items = self.list(Bracket::Round, Self::any_type)?;
                Ok(match items.len() {
                    0 => RustType::Unit,
                    1 => items.remove(0),
                    _ => RustType::Tuple(items),
                })
            }
            Token::Name(_) => self.named_type(),
            _ => Err(self.expected(Expected::Type)),
        }
    }

    fn named_type(&mut self) -> Parsed<RustType> {
        let name = self.any_word()?;
        Ok(match name.text.as_str() {
            "int" => RustType::Int,
            "string" => RustType::String,
            "bool" => RustType::Bool,
            "unit" => RustType::Unit,
            "file" => RustType::File,
            "option" => {
                self.expect("<")?;
                let inner = self.nested(super::Nest::Tag, Self::any_type)?;
                self.expect(">")?;
                RustType::Option(Box::new(inner))
            }
            _ => return Err(Report::new(Syntax::UnknownType(name.text), name.span)),
        })
    }
}

fn fits_rust(parsed: &RustType, depth: usize) -> bool {
    match parsed {
        RustType::List(inner) | RustType::Option(inner) => depth > 0 && fits_rust(inner, depth - 1),
        RustType::Tuple(items) => {
            depth > 0
                && items.len() <= RUST_TUPLE
                && items.iter().all(|item| fits_rust(item, depth - 1))
        }
        _ => true,
    }
}
