//! Patterns, as steps that take a value apart.

use smol_str::SmolStr;

use super::coverage::{Coverage, coverage};
use super::{Lowering, Origin};
use crate::code::{Address, Case, Constructor, Operand, Slot, Source, Span, Step};
use crate::diagnostic::{Limit, Naming, Uncovered};
use crate::syntax::ast::{Pattern, PatternKind};

impl Lowering<'_> {
    pub(super) fn bind_irrefutably(&mut self, pattern: &Pattern, subject: Slot) {
        self.check_coverage([pattern], pattern.span, Uncovered::Binding);
        self.bind_pattern(pattern, subject, &mut Vec::new());
    }

    /// A pattern that is a name becomes the name of `subject`.
    pub(super) fn bind_pattern(
        &mut self,
        pattern: &Pattern,
        mut subject: Slot,
        mismatches: &mut Vec<Address>,
    ) {
        match &pattern.kind {
            PatternKind::Any => {}
            PatternKind::Name(name) => self.name_slot(subject, name, pattern.span),
            PatternKind::Case(case, fields) => {
                self.note_case(pattern.span, case);
                let slots =
                    self.take_apart(subject, case.clone(), fields.len(), pattern.span, mismatches);
                for (field, slot) in fields.iter().zip(slots) {
                    self.bind_pattern(field, slot, mismatches);
                }
            }
            PatternKind::Items(items, rest) => {
                for item in items {
                    let slots = self.take_apart(
                        subject,
                        Case::Built(Constructor::Cons),
                        2,
                        pattern.span,
                        mismatches,
                    );
                    self.bind_pattern(item, slots[0], mismatches);
                    subject = slots[1];
                }
                self.bind_pattern(rest, subject, mismatches);
            }
            PatternKind::Record(fields) => {
                self.distinct_fields(fields);
                let record = Operand { source: Source::Slot(subject), span: pattern.span };
                for (name, field) in fields {
                    let to = self.new_slot(Origin::Pattern, field.span);
                    self.read_field(record, name, to);
                    self.bind_pattern(field, to, mismatches);
                }
            }
            PatternKind::Broken(fields) => {
                self.broken(pattern.span);
                for field in fields {
                    if let Some(slot) = self.broken(field.span).slot() {
                        self.bind_pattern(field, slot, mismatches);
                    }
                }
            }
        }
    }

    fn take_apart(
        &mut self,
        subject: Slot,
        case: Case,
        count: usize,
        span: Span,
        mismatches: &mut Vec<Address>,
    ) -> Vec<Slot> {
        let fields: Vec<_> = (0..count).map(|_| self.new_slot(Origin::Pattern, span)).collect();
        let subject = Operand { source: Source::Slot(subject), span };
        mismatches.push(
            self.emit(Step::Match { subject, case, fields: fields.clone(), otherwise: None }, span),
        );
        fields
    }

    pub(super) fn check_coverage<'p>(
        &mut self,
        patterns: impl IntoIterator<Item = &'p Pattern>,
        span: Span,
        problem: fn(String) -> Uncovered,
    ) {
        match coverage(patterns, &self.out.code) {
            Coverage::Complete => {}
            Coverage::Misses(value) => self.report(problem(value), span),
            Coverage::TooHard => self.report(Limit::Patterns, span),
        }
    }

    pub(super) fn distinct_in<'p>(&mut self, patterns: impl IntoIterator<Item = &'p Pattern>) {
        let mut names = Vec::new();
        patterns.into_iter().for_each(|pattern| names_in(pattern, &mut names));
        if names.len() > 1 {
            self.distinct(names, Naming::BoundTwice);
        }
    }
}

pub(super) fn names_in<'p>(pattern: &'p Pattern, names: &mut Vec<(&'p SmolStr, Span)>) {
    match &pattern.kind {
        PatternKind::Any => {}
        PatternKind::Name(name) => names.push((name, pattern.span)),
        PatternKind::Record(fields) => fields.iter().for_each(|field| names_in(&field.1, names)),
        PatternKind::Case(_, fields) | PatternKind::Broken(fields) => {
            fields.iter().for_each(|field| names_in(field, names))
        }
        PatternKind::Items(items, rest) => {
            items.iter().for_each(|item| names_in(item, names));
            names_in(rest, names);
        }
    }
}
