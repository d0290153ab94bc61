//! Merging the alternatives of a choice, so that the choice moves into their parts.
//!
//! The arms of a choice have one type, and so a name for it has one. That stays true only if the
//! parts that are merged have one type too. Two lists have items of one type, but two closures of
//! one code need not hold values of one type.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::conditions::Condition;
use super::kind::{Tag, Term, TermKind};
use super::store::Terms;
use crate::analysis::types::ClosureVariables;
use crate::code::FunctionId;

/// Two values of one type may be merged part by part just when they have the same likeness.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Likeness {
    pub kind: TermKind,
    pub parts: usize,
    /// What they must share, since its type does not follow from theirs.
    pub shared: Term,
}

impl Terms<'_> {
    pub fn likeness(&mut self, value: Term) -> Likeness {
        let (kind, mut shared) = (self.kind(value), self.parts(value).to_vec());
        let parts = shared.len();
        match kind {
            TermKind::Built(_) | TermKind::With(_) | TermKind::Append { .. } => shared.clear(),
            // Its name is a list of its own type.
            TermKind::Items(_) => _ = shared.remove(0),
            TermKind::Closure(function) if parts > 0 => self.leave_out_typed(function, &mut shared),
            _ => {}
        }
        let shared = match shared.len() as u32 {
            0 => Term::UNIT,
            count => self.intern(TermKind::Built(Tag::Tuple(count)), &shared),
        };
        Likeness { kind, parts, shared }
    }

    /// Takes out of what a closure holds each value whose type follows from the closure's. A closure
    /// among them whose code can have only one type shows more, and only its code is left.
    fn leave_out_typed(&mut self, function: FunctionId, held: &mut [Term]) {
        let variables = self.variables_of(function, held.len());
        let (mut shown, mut shared) = (variables.own.clone().unwrap_or_default(), Vec::new());
        for (&value, of) in held.iter().zip(&variables.held) {
            if let kind @ TermKind::Closure(inner) = self.kind(value)
                && !of.is_subset(&shown)
                && let count = self.parts(value).len()
                && self.variables_of(inner, count).own.as_ref().is_some_and(BTreeSet::is_empty)
            {
                shown.extend(of);
                shared.push(Some(self.intern(kind, &vec![Term::UNIT; count])));
            } else {
                shared.push(None);
            }
        }
        for ((value, of), code) in held.iter_mut().zip(&variables.held).zip(shared) {
            *value = code.unwrap_or(if of.is_subset(&shown) { Term::UNIT } else { *value });
        }
    }

    fn variables_of(&mut self, function: FunctionId, count: usize) -> Arc<ClosureVariables> {
        let ask = self.closure_types;
        let known = self.closure_variables.entry((function, count));
        known.or_insert_with(|| Arc::new(ask(function, count))).clone()
    }

    /// The values that `choice` may be, with no two of one constructor, and its records as one.
    /// `None` if it has an alternative that cannot be merged.
    pub fn merged_alternatives(&mut self, choice: Term) -> Option<Vec<(Condition, Term)>> {
        let by_tag = self.by_constructor(choice);
        by_tag.or_else(|| Some(vec![(Condition::ALWAYS, self.as_one_record(choice)?)]))
    }

    fn by_constructor(&mut self, choice: Term) -> Option<Vec<(Condition, Term)>> {
        let mut tags = Vec::<(Tag, usize, Condition)>::new();
        for (when, arm) in self.alternatives(choice, Condition::ALWAYS) {
            let TermKind::Built(tag) = self.kind(arm) else { return None };
            match tags.iter_mut().find(|each| each.0 == tag) {
                Some(earlier) => earlier.2 = self.or(earlier.2, when),
                None => tags.push((tag, self.parts(arm).len(), when)),
            }
        }
        let merged = tags.into_iter().map(|(tag, count, taken)| {
            let parts: Vec<_> =
                (0..count as u32).map(|index| self.part_of(choice, tag, index)).collect();
            (taken, self.built(tag, &parts))
        });
        Some(merged.collect())
    }

    /// One tuple or record, if one alternative is built, or if all are changes to one record.
    pub fn as_one_record(&mut self, choice: Term) -> Option<Term> {
        let (mut open, mut changed, mut bases) =
            (BTreeSet::from([choice]), BTreeSet::new(), Vec::new());
        while let Some(record) = open.pop_last() {
            match self.kind(record) {
                TermKind::Choice => open.extend(self.arms(record).iter().map(|arm| arm.1)),
                TermKind::With(field) => {
                    changed.insert(field);
                    open.insert(self.part(record, 0));
                }
                _ => bases.push(record),
            }
        }
        let built = bases.iter().find_map(|&base| match self.kind(base) {
            TermKind::Built(tag @ (Tag::Tuple(_) | Tag::Record(_))) => Some(tag),
            _ => None,
        });
        match (built, bases.as_slice()) {
            (Some(tag), _) => self.constructions_of(choice, tag).pop(),
            (None, &[base]) => Some(changed.into_iter().fold(base, |record, field| {
                let part = self.field(choice, field);
                self.with(record, field, part)
            })),
            (None, _) => None,
        }
    }
}
