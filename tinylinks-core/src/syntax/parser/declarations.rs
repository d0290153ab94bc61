//! What may stand anywhere at the top level, and is seen throughout the program.

use std::collections::HashSet;

use super::statement::Until;
use super::{Parsed, Parser};
use crate::diagnostic::{Habit, Misdeclared, Mistyped, Naming, Report, Syntax};
use crate::syntax::ast::{Name, Type, TypeBody, TypeDeclaration, TypeKind, Variant};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    pub(super) fn at_item(&self) -> bool {
        self.at_extern()
            || self.at_braced("enum")
            || self.at_predicate()
            || self.at_constant()
            || self.at_use()
    }

    /// `word Name { … }`, which no expression can be.
    pub(super) fn at_braced(&self, word: &str) -> bool {
        self.at_word(word) && self.word_ahead(1).is_some() && self.bracket_ahead(2, Bracket::Curly)
    }

    /// Takes the declarations that come next. They are no part of the block that they stand in.
    pub(super) fn items(&mut self, until: Until) -> Parsed<()> {
        while until == Until::End && self.skip_pub().at_item() {
            let start = self.at;
            if let Err(report) = self.scoped(Self::item) {
                self.recover(report, start, until)?;
            }
            if self.follows_braces() {
                self.eat(";");
            }
        }
        Ok(())
    }

    /// Reports a `pub` before a declaration, and goes past it.
    fn skip_pub(&mut self) -> &Self {
        let is_pub = self.at_word("pub")
            && matches!(
                self.word_ahead(1),
                Some("fun" | "fn" | "enum" | "extern" | "predicate" | "const")
            );
        if is_pub {
            self.note(Habit::Pub, self.here());
            self.at += 1;
        }
        self
    }

    pub(super) fn follows_braces(&self) -> bool {
        matches!(self.tokens[..self.at], [.., Token::Close(Bracket::Curly) | Token::Body(_)])
    }

    fn item(&mut self) -> Parsed<()> {
        if let Some(&end) = self.enum_ends.get(&self.at) {
            self.at = end;
            return Ok(());
        }
        match self.word_ahead(0) {
            Some("enum") => self.enum_declaration(),
            Some("use") => self.use_declaration(),
            Some("const") => self.constant(),
            Some("predicate") => self.predicate(),
            None => self.marked_extern(),
            _ => self.extern_declaration(),
        }
    }

    /// Parses the enums and newtypes ahead of the rest, since they decide what `A::B` and a pattern `B` mean.
    /// One that has an error is met again in its turn, and reported then.
    pub(super) fn enums_first(&mut self) {
        let (resume, mut start) = (self.at, self.at);
        while start < self.tokens.len() {
            self.at = start;
            let is_extern = self.at_word("extern")
                && matches!(self.ahead(2), Token::Rust(_))
                && (self.word_ahead(1) == Some("enum") || self.at_newtype());
            if (is_extern || self.at_braced("enum")) && self.item().is_ok() {
                self.enum_ends.insert(start, self.at);
            }
            start = self.after(start);
        }
        self.at = resume;
    }

    fn at_newtype(&self) -> bool {
        let name = if self.word_ahead(3) == Some("as") { 4 } else { 3 };
        self.word_ahead(1) == Some("struct") && self.bracket_ahead(name + 1, Bracket::Round)
    }

    /// `(type);`
    pub(super) fn newtype_body(&mut self, name: Name, rust: u32) -> Parsed<()> {
        let start = self.here();
        let fields = self.list(Bracket::Round, |parser| {
            parser.skip_field_visibility();
            parser.written_type()
        })?;
        if fields.len() != 1 {
            let problem = Mistyped::Declared(Misdeclared::NewtypeFields);
            return Err(Report::new(problem, self.since(start)));
        }
        self.semicolon()?;
        let id = self.variants.declare_newtype(&name.text);
        let body = TypeBody::Newtype(id, Variant { name: name.clone(), fields, has_braces: false });
        self.types.push(TypeDeclaration { name, rust: Some(rust), body, is_partial: false });
        Ok(())
    }

    fn enum_declaration(&mut self) -> Parsed<()> {
        self.at += 1;
        let name = self.any_word()?;
        self.enum_body(name, None)
    }

    pub(super) fn enum_body(&mut self, name: Name, rust: Option<u32>) -> Parsed<()> {
        let (mut variants, is_partial) = self.members(Self::variant, rust.is_some())?;
        let mut seen = HashSet::new();
        variants.retain(|Variant { name, .. }| {
            let is_new = seen.insert(name.text.clone());
            if !is_new {
                self.note(Naming::DeclaredTwice(name.text.clone()), name.span);
            }
            is_new
        });
        let arities = variants.iter().map(|each| (each.name.text.clone(), each.fields.len()));
        let first = self.variants.declare(&name.text, arities.collect());
        let body = TypeBody::Enum(first, variants);
        self.types.push(TypeDeclaration { name, rust, body, is_partial });
        Ok(())
    }

    /// `{ a, b }`, and whether it ends in `..`.
    pub(super) fn members<T>(
        &mut self,
        member: fn(&mut Self) -> Parsed<T>,
        may_be_partial: bool,
    ) -> Parsed<(Vec<T>, bool)> {
        self.within(Bracket::Curly, |parser| {
            let mut members = Vec::new();
            while !parser.at_end() {
                if may_be_partial && parser.eat("..") {
                    return Ok((members, true));
                }
                members.push(member(parser)?);
                if !parser.eat(",") {
                    break;
                }
            }
            Ok((members, false))
        })
    }

    fn variant(&mut self) -> Parsed<Variant> {
        let name = self.any_word()?;
        if super::KEYWORDS.contains(&name.text.as_str()) || name.text == "_" {
            return Err(Report::new(Syntax::Reserved(name.text), name.span));
        }
        let (start, has_braces) = (self.here(), self.at_bracket(Bracket::Curly));
        let fields = if has_braces {
            let kind = TypeKind::Record(self.list(Bracket::Curly, Self::typed_field)?);
            vec![Type { kind, span: self.since(start) }]
        } else if self.at_bracket(Bracket::Round) {
            self.list(Bracket::Round, Self::written_type)?
        } else {
            Vec::new()
        };
        Ok(Variant { name, fields, has_braces })
    }
}
