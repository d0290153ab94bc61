//! Patterns, as steps that take a value apart.

use super::coverage::{Coverage, coverage};
use crate::code::{Address, Case, Constructor, Operand, Slot, Source, Span, Step};
use crate::diagnostic::{Limit, Naming, Uncovered};
use crate::lower::{Lowering, Origin, Stated};
use crate::syntax::ast::{Pattern, PatternKind};

impl Lowering<'_> {
    pub fn bind_irrefutably(&mut self, pattern: &Pattern, subject: Slot) {
        self.check_coverage([pattern], pattern.span, Uncovered::Binding);
        self.bind_pattern(pattern, subject, &mut Vec::new());
    }

    /// A pattern that is a name becomes the name of `subject`.
    pub fn bind_pattern(
        &mut self,
        pattern: &Pattern,
        mut subject: Slot,
        mismatches: &mut Vec<Address>,
    ) {
        match &pattern.kind {
            PatternKind::Any => {}
            PatternKind::Name(name) => self.name_slot(subject, name, pattern.span),
            &PatternKind::Temporary(temporary) => {
                self.temporaries.insert((self.current, temporary), subject);
            }
            PatternKind::Never => self.state(subject, Stated::Never),
            PatternKind::Typed(inner, of) => {
                let of = self.written(of, None);
                self.state(subject, Stated::Type(of));
                self.bind_pattern(inner, subject, mismatches);
            }
            PatternKind::Either(all) => self.bind_either(all, pattern.span, subject, mismatches),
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

    pub fn state(&mut self, slot: Slot, stated: Stated) {
        let id = self.out.variable_id(self.current, slot);
        self.out.variables[id.index()].stated = Some(Box::new(stated));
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

    pub fn check_coverage<'p>(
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

    pub fn distinct_in<'p>(&mut self, patterns: impl IntoIterator<Item = &'p Pattern>) {
        let names: Vec<_> = patterns.into_iter().flat_map(Pattern::names).collect();
        if names.len() > 1 {
            self.distinct(names, Naming::BoundTwice);
        }
    }
}
