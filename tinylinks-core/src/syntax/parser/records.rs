//! Records and variants, in expressions and in patterns.

use super::{Parsed, Parser, is_constructor};
use crate::code::{Case, Constructor, Span};
use crate::diagnostic::{Habit, Naming, Problem, Report, nearest};
use crate::limits::SHOWN;
use crate::syntax::ast::{Expr, ExprKind, Name, PatternKind};
use crate::syntax::tokens::Bracket;

impl Parser<'_> {
    /// Whether the next brackets start with `name =`.
    pub(super) fn at_record(&self) -> bool {
        self.at_bracket(Bracket::Round) && self.labelled_ahead(1, "=")
    }

    /// Fails at `(id: 1)`, `{ id: 1 }`, `Post { id: 1 }` and `Post { id, … }`.
    pub(super) fn no_struct_literal(&self) -> Parsed<()> {
        let is_named = self.word_ahead(0).is_some_and(|word| word.starts_with(char::is_uppercase));
        let open = usize::from(is_named);
        let is_braced = self.bracket_ahead(open, Bracket::Curly);
        let has_colon =
            (is_braced || self.at_bracket(Bracket::Round)) && self.labelled_ahead(open + 1, ":");
        if has_colon || (is_named && is_braced && self.labelled_ahead(2, ",")) {
            let end = Span::at(self.after(self.at + open) - 1);
            return Err(Report::new(Habit::StructLiteral, self.here().to(end)));
        }
        Ok(())
    }

    /// Fails at `Approved { by }` and `Status::Approved { by: name }` in a pattern.
    pub(super) fn no_variant_braces(&self) -> Parsed<()> {
        let name = if self.symbol_ahead(1, "::") { 3 } else { 0 };
        let is_variant = self.word_ahead(name).is_some_and(|word| self.variants.is_declared(word));
        if is_variant && self.bracket_ahead(name + 1, Bracket::Curly) {
            let end = Span::at(self.after(self.at + name + 1) - 1);
            return Err(Report::new(Habit::VariantBraces, self.here().to(end)));
        }
        Ok(())
    }

    fn field_of<T>(&mut self, value: fn(&mut Self) -> Parsed<T>) -> Parsed<(Name, T)> {
        if self.at_symbol("..") {
            return Err(Report::new(Habit::Rest, self.here()));
        }
        let name = self.any_word()?;
        self.expect("=")?;
        Ok((name, value(self)?))
    }

    pub(super) fn record(&mut self) -> Parsed<ExprKind> {
        self.list(Bracket::Round, |parser| parser.field_of(Self::expression)).map(ExprKind::Record)
    }

    pub(super) fn record_pattern(&mut self) -> Parsed<PatternKind> {
        self.list(Bracket::Round, |parser| parser.field_of(Self::pattern)).map(PatternKind::Record)
    }

    /// An expression in round brackets. `with a = E, …` may follow it, up to their end.
    pub(super) fn changed(&mut self) -> Parsed<Expr> {
        let is_first = self.tokens[self.at - 1].opens();
        let record = self.expression()?;
        if !(is_first && self.eat_word("with")) {
            return Ok(record);
        }
        let mut fields = Vec::new();
        while fields.is_empty() || (self.eat(",") && !self.at_end()) {
            fields.push(self.field_of(Self::expression)?);
        }
        Ok(Expr { span: self.since(record.span), kind: ExprKind::With(Box::new(record), fields) })
    }

    /// `Enum::Variant` and its fields, if that is next. With an error in it, it has no constructor.
    pub(super) fn qualified<T>(
        &mut self,
        field: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<(Option<Constructor>, Vec<T>)>> {
        let (Some(owner), Some(name)) = (self.word_ahead(0), self.word_ahead(3)) else {
            return Ok(None);
        };
        // A module alone does not know the enums of the others, and `Kind::Text` would not parse as a list.
        let may_be_elsewhere =
            self.is_open && owner.starts_with(char::is_uppercase) && is_constructor(name);
        if !self.symbol_ahead(1, "::") || !(may_be_elsewhere || self.variants.is_path(owner, name))
        {
            return Ok(None);
        }
        self.at += 3;
        let (name, fields) = self.named_fields(field)?;
        let variant = self.variants.qualified(owner, &name.text, fields.len());
        let variant = variant.unwrap_or_else(|| {
            Err(self.unknown_variant(Some(owner), &name, self.variants.names_in(owner)))
        });
        Ok(Some((self.resolved(variant, &name), fields)))
    }

    /// A word, and what follows it in round brackets.
    pub(super) fn named_fields<T>(
        &mut self,
        field: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<(Name, Vec<T>)> {
        self.no_struct_literal()?;
        let name = self.any_word()?;
        let has_fields = self.at_bracket(Bracket::Round);
        Ok((name, if has_fields { self.list(Bracket::Round, field)? } else { Vec::new() }))
    }

    fn unknown_variant<'n>(
        &self,
        owner: Option<&str>,
        name: &Name,
        known: impl Iterator<Item = &'n str>,
    ) -> Problem {
        let near = (self.reports.len() < SHOWN).then(|| nearest(&name.text, known)).flatten();
        Naming::UnknownVariant { owner: owner.map(Into::into), name: name.text.clone(), near }
            .into()
    }

    fn resolved(
        &mut self,
        variant: Result<Constructor, Problem>,
        name: &Name,
    ) -> Option<Constructor> {
        variant.map_err(|problem| self.note(problem, name.span)).ok()
    }

    /// A variant, if one is next. A lone `Ok` is not one, but a variable.
    pub(super) fn variant_pattern(&mut self) -> Parsed<Option<PatternKind>> {
        let is_bare = self.word_ahead(0).is_some_and(|word| {
            !is_constructor(word)
                && (self.bracket_ahead(1, Bracket::Round) || self.variants.is_declared(word))
        });
        let (variant, fields) = match self.qualified(Self::pattern)? {
            Some(found) => found,
            None if is_bare => {
                let (name, fields) = self.named_fields(Self::pattern)?;
                let variant = self.variants.bare(&name.text, fields.len()).unwrap_or_else(|| {
                    Err(self.unknown_variant(None, &name, self.variants.names().chain(["Some"])))
                });
                (self.resolved(variant, &name), fields)
            }
            None => return Ok(None),
        };
        Ok(Some(match variant {
            Some(constructor) => PatternKind::Case(Case::Built(constructor), fields),
            None => PatternKind::Broken(fields),
        }))
    }
}
