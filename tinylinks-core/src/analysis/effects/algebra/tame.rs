//! Keeping choices small. A row of `if`s that builds up a value puts choices inside choices, and
//! each one doubles what it costs to open them. So such a value gets a name, which takes its facts.

use std::collections::{BTreeMap, BTreeSet};

use super::journal::Trail;
use super::prover::Prover;
use crate::analysis::effects::caps::UNMERGED_CHOICE;
use crate::analysis::effects::terms::{Condition, Substitution, Tag, Term, TermKind, Traits};

impl Prover<'_> {
    /// A term for `value`, where `when` holds, in which no number or text is a large nest of choices.
    pub fn tamed(&mut self, value: Term, when: Condition) -> Term {
        if self.terms.kind(value) != TermKind::Choice
            || self.terms.is_small_choice(value)
            || self.terms.has(value, Traits::FUNCTION.or(Traits::PAGE))
            || self.terms.is_list(value)
        {
            return value;
        }
        let arms = self.terms.alternatives(value, Condition::ALWAYS);
        if !self.is_nested_choice(&arms) {
            return value;
        }
        let is_computed = arms.iter().any(|arm| self.terms.is_computed(arm.1));
        let merged = (!is_computed).then(|| {
            let merged = self.tamed_by_tag(value, &arms, when);
            let is_bearable = self.terms.measure(value).size <= UNMERGED_CHOICE;
            merged.or_else(|| self.tamed_by_field(value, when)).or(is_bearable.then_some(value))
        });
        let tamed = merged.flatten().unwrap_or_else(|| {
            // Nothing will be known of the name, and it may yet hold links.
            self.demand_safe(TermKind::Use, value, when, Trail::default());
            self.terms.fresh()
        });
        self.pass_facts(value, tamed, when);
        tamed
    }

    /// Whether a choice that has these alternatives has another inside it.
    pub(super) fn is_nested_choice(&self, arms: &[(Condition, Term)]) -> bool {
        arms.iter().any(|arm| self.terms.has(arm.1, Traits::CHOICE))
    }

    /// One alternative for each constructor, if all of them are built.
    fn tamed_by_tag(
        &mut self,
        value: Term,
        arms: &[(Condition, Term)],
        when: Condition,
    ) -> Option<Term> {
        let mut tags = Vec::<(Tag, usize)>::new();
        for &(_, arm) in arms {
            let TermKind::Built(tag) = self.terms.kind(arm) else { return None };
            let shape = (tag, self.terms.parts(arm).len());
            tags.extend((!tags.contains(&shape)).then_some(shape));
        }
        let merged = tags.into_iter().map(|(tag, count)| {
            let mut ours = arms.to_vec();
            ours.retain(|arm| self.terms.kind(arm.1) == TermKind::Built(tag));
            let taken = ours.iter().fold(Condition::NEVER, |any, arm| self.terms.or(any, arm.0));
            let parts = (0..count as u32).map(|index| {
                let (part, when) =
                    (self.terms.part_of(value, tag, index), self.terms.and(when, taken));
                self.tamed(part, when)
            });
            let parts: Vec<_> = parts.collect();
            (taken, self.terms.built(tag, &parts))
        });
        let merged: Vec<_> = merged.collect();
        Some(self.terms.choice(&merged))
    }

    /// One record, if the alternatives are changes to one record, or to some that were built.
    fn tamed_by_field(&mut self, value: Term, when: Condition) -> Option<Term> {
        let (mut open, mut fields, mut bases) =
            (BTreeSet::from([value]), BTreeSet::new(), Vec::new());
        while let Some(record) = open.pop_last() {
            match self.terms.kind(record) {
                TermKind::Choice => open.extend(self.terms.arms(record).iter().map(|arm| arm.1)),
                TermKind::With(field) => {
                    fields.insert(field);
                    open.insert(self.terms.part(record, 0));
                }
                _ => bases.push(record),
            }
        }
        let mut record = *bases.first()?;
        match self.terms.kind(record) {
            _ if bases.len() == 1 => {}
            // Each of its fields is replaced, so any of them will do.
            kind @ TermKind::Built(Tag::Record(id))
                if bases.iter().all(|&base| self.terms.kind(base) == kind) =>
            {
                fields.extend(self.terms.code.record_fields(id))
            }
            _ => return None,
        }
        for field in fields {
            let part = self.terms.field(value, field);
            let part = self.tamed(part, when);
            record = self.terms.with(record, field, part);
        }
        Some(record)
    }

    /// `goal` in the words that the callers will have for it.
    pub(super) fn by_new_names(&mut self, mut goal: Term, when: Condition) -> Term {
        for shut in self.frame.shut.clone() {
            if self.terms.implies(when, shut.when) {
                goal = self.terms.rewrite(goal, &mut Substitution::of(shut.value, shut.name));
            }
        }
        goal
    }

    /// Learns of `name`, which is `value` where `when` holds, the events about that or about its arms.
    pub(super) fn pass_facts(&mut self, value: Term, name: Term, when: Condition) {
        let (value, name) = (self.terms.erase_to_data(value), self.terms.erase_to_data(name));
        let facts: Vec<_> = self.frame.events().filter(|_| name != value).collect();
        // From the newest down, so that an arm that is shared is taken once.
        let mut open = BTreeMap::from([(value, when)]);
        while let Some((arm, reached)) = open.pop_last() {
            if !self.terms.spend(1 + facts.len() / 4) {
                return;
            }
            let mut inside = Substitution::of(arm, name);
            for fact in &facts {
                let mut values = self.terms.parts(fact.claim).to_vec();
                for each in &mut values {
                    *each =
                        if *each == arm { name } else { self.terms.rewrite(*each, &mut inside) };
                }
                if values != self.terms.parts(fact.claim) {
                    let claim = self.terms.intern(self.terms.kind(fact.claim), &values);
                    let holds = self.terms.and(reached, fact.when);
                    self.learn(claim, holds);
                }
            }
            if self.terms.kind(arm) == TermKind::Choice {
                for (taken, inner) in self.terms.arms(arm) {
                    self.terms.reach(&mut open, inner, [reached, taken]);
                }
            }
        }
    }
}
