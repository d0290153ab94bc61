//! Abbreviation: the one way in which a value that is too large to go through gets a name.
//!
//! A row of `if`s that builds up a value puts choices inside choices, and each one doubles what it
//! costs to open them. A long row of operators makes a term too high to walk. The name that stands
//! for such a value takes its facts, and whatever the value needs is demanded at once.
//!
//! A table is *skimmed*: its name takes nothing from it. If that matters, a later pass looks closer.

use std::collections::BTreeMap;

use super::journal::Stop;
use super::prover::Prover;
use crate::analysis::effects::caps::{CHOICE_SIZE, HEIGHT, UNMERGED_CHOICE};
use crate::analysis::effects::terms::{Condition, Substitution, Term, TermKind, Traits};

impl Prover<'_> {
    /// What a variable holds in the place of `value`, where `when` holds.
    pub fn abbreviated(&mut self, value: Term, when: Condition) -> Term {
        if self.terms.measure(value).height > HEIGHT && !self.terms.has(value, Traits::RICH) {
            return self.new_name(value, when);
        }
        if self.terms.has(value, Traits::FUNCTION.or(Traits::PAGE)) {
            return value;
        }
        let Some(arms) = self.large_nest(value).filter(|_| !self.terms.is_list(value)) else {
            return value;
        };
        if arms.iter().any(|arm| self.terms.is_computed(arm.1)) {
            return self.new_name(value, when);
        }
        let Some(mut merged) = self.terms.merged_alternatives(value) else {
            let is_bearable = self.terms.measure(value).size <= UNMERGED_CHOICE;
            return if is_bearable { value } else { self.new_name(value, when) };
        };
        for (taken, arm) in &mut merged {
            let when = self.terms.and(when, *taken);
            *arm = self.with_parts_abbreviated(*arm, when);
        }
        let shorter = self.terms.choice(&merged);
        self.pass_facts(value, shorter, when);
        shorter
    }

    fn with_parts_abbreviated(&mut self, value: Term, when: Condition) -> Term {
        let (kind, mut parts) = (self.terms.kind(value), self.terms.parts(value).to_vec());
        match kind {
            TermKind::Built(_) => {
                parts.iter_mut().for_each(|part| *part = self.abbreviated(*part, when))
            }
            TermKind::With(_) => {
                parts[0] = self.with_parts_abbreviated(parts[0], when);
                parts[1] = self.abbreviated(parts[1], when);
            }
            _ => return value,
        }
        self.terms.rebuilt(kind, &parts)
    }

    /// The alternatives of a large choice that has other choices inside them.
    pub(super) fn large_nest(&mut self, value: Term) -> Option<Vec<(Condition, Term)>> {
        if self.terms.kind(value) != TermKind::Choice || self.terms.is_small_choice(value) {
            return None;
        }
        Some(self.terms.alternatives(value, Condition::ALWAYS)).filter(|arms| self.is_nest(arms))
    }

    fn is_nest(&self, arms: &[(Condition, Term)]) -> bool {
        arms.iter().any(|arm| self.terms.has(arm.1, Traits::CHOICE))
    }

    /// Whether a part of a result, which has these alternatives, is to get one name for them all.
    pub(super) fn is_abbreviated_in_result(
        &mut self,
        value: Term,
        arms: &[(Condition, Term)],
    ) -> bool {
        // An arm that extends another would give what they share two names.
        let may_extend = arms
            .iter()
            .any(|arm| matches!(self.terms.kind(arm.1), TermKind::Append { .. } | TermKind::CONS));
        let is_nest = self.is_nest(arms);
        if arms.len() < 2 || !(may_extend || is_nest) {
            return false;
        }
        let erased = self.terms.erase_to_data(value);
        let is_in_event = self.terms_in_events().contains(&erased);
        // Each turn of a recursion that builds a list of closures adds one more level of choices.
        let grows =
            self.terms.measure(value).size > CHOICE_SIZE || self.terms.has(value, Traits::FUNCTION);
        let is_data = !self.terms.has(value, Traits::RICH)
            && (is_in_event || arms.iter().any(|arm| self.terms.is_computed(arm.1)));
        (is_in_event || (is_nest && grows)) && (is_data || self.terms.is_list(value))
    }

    pub fn is_table(&self, entries: usize) -> bool {
        entries > self.effort.table_entries()
    }

    /// A name for data, or for a value that is safe in every use, that was not looked into.
    pub fn skimmed_name(&mut self) -> Term {
        self.terms.local(Traits::SKIMMED)
    }

    pub fn skimmed_test(&mut self) -> Condition {
        let name = self.skimmed_name();
        self.terms.test(name)
    }

    /// The value of a choice that gave no fact, without its tests if it is a table.
    pub fn skimmed(&mut self, value: Term, is_data: bool) -> Term {
        if !self.is_table(self.terms.measure(value).size as usize) {
            return value;
        }
        let is_data = is_data || !self.terms.has(value, Traits::CARRIES);
        let mut arms = match self.terms.kind(value) {
            TermKind::Choice if !is_data => self.terms.arms(value),
            _ => Vec::new(),
        };
        let roots: Vec<_> =
            arms.iter().map(|arm| arm.0.term()).chain(is_data.then_some(value)).collect();
        let nodes =
            self.terms.walk(&roots, &|kind, _| matches!(kind, TermKind::If | TermKind::Choice));
        // Each arm has a node for being taken, and one for being passed over.
        if !self.is_table(nodes.len() / 2) {
            return value;
        }
        if is_data {
            return self.skimmed_name();
        }
        let (count, mut remaining) = (arms.len(), Condition::ALWAYS);
        for (index, arm) in arms.iter_mut().enumerate() {
            let coin = if index + 1 < count { self.skimmed_test() } else { Condition::ALWAYS };
            (arm.0, remaining) =
                (self.terms.and(remaining, coin), self.terms.unless(remaining, coin));
        }
        self.terms.choice(&arms)
    }

    fn new_name(&mut self, value: Term, when: Condition) -> Term {
        self.demand_before_naming(value, when);
        let (first, name) = (self.terms.next_local(), self.terms.fresh());
        if let Some(equal) = self.tie(name, value, when) {
            self.define(first, when, equal);
        }
        name
    }

    /// A name needs nothing, so the value that it stands for must be safe whatever is done with it.
    pub fn demand_before_naming(&mut self, value: Term, when: Condition) {
        if self.terms.has(value, Traits::CARRIES) {
            let trail = self.journal.trail(Stop::Assumed(self.journal.at));
            self.demand_safe(TermKind::Use, value, when, trail);
        }
    }

    /// That `name`, which is new, is `value` where `when` holds. To say that of a choice would be to
    /// open it, so then there is no such condition, and the name takes the choice's facts instead.
    pub(super) fn tie(&mut self, name: Term, value: Term, when: Condition) -> Option<Condition> {
        let value = self.terms.erase_to_data(value);
        if self.terms.kind(value) == TermKind::Choice {
            self.pass_facts(value, name, when);
            return None;
        }
        Some(self.terms.stands_for(name, value))
    }

    /// Learns of `name`, which is `value` where `when` holds, the events about that or about its arms.
    fn pass_facts(&mut self, value: Term, name: Term, when: Condition) {
        let (value, name) = (self.terms.erase_to_data(value), self.terms.erase_to_data(name));
        if name == value || self.frame.log.is_empty() {
            return;
        }
        let (facts, in_events): (Vec<_>, _) =
            (self.frame.events().collect(), self.terms_in_events());
        // From the newest down, so that an arm that is shared is taken once.
        let mut open = BTreeMap::from([(value, when)]);
        while let Some((arm, reached)) = open.pop_last() {
            let facts = if in_events.contains(&arm) { &facts[..] } else { &[] };
            if !self.terms.spend(1 + facts.len() / 4) {
                return;
            }
            let mut inside = Substitution::of(arm, name);
            for fact in facts {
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
