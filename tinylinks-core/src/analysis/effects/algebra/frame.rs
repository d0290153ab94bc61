//! What one body has gathered so far: the paper's `EEnv`, and its precondition.
//!
//! Nothing is forgotten at the end of a branch. A fact or a need records the path on which it arose
//! as its condition, so a later test of the same thing finds it again.

use super::journal::Trail;
use super::summary::{Aside, Fact, Need};
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::{Condition, Predicate, Term};

pub(crate) struct Frame {
    /// No caller can know of a local from this number on.
    pub first: u32,
    /// What holds if the body has come this far.
    pub path: Condition,
    pub needs: Vec<Need>,
    /// The goals and conditions that are among the needs already.
    pub(super) asked: Set<(Term, Condition)>,
    /// Each time that an event was learnt, with the condition that it had until then.
    pub(super) log: Vec<(Predicate, Fact)>,
    holds: Table<Term, Condition>,
    by_predicate: Table<Predicate, Vec<Term>>,
    /// The facts about every item of a list that is not known.
    pub(super) rules: Vec<Fact>,
    /// A list, a value, and when that is one of its items.
    pub(super) items: Vec<(Term, Term, Condition)>,
    pub(super) heads: Vec<Head>,
    /// While the pages of a result are summed up: the choices in it that have been named.
    pub(super) abbreviations: Vec<Abbreviation>,
    pub(super) dropped: Vec<Predicate>,
    /// The lists that a recursion has added to, in this round or an earlier one.
    pub grown: Set<Term>,
    /// The events that met an `assert` as they stood: the paper's mark `EA`.
    pub asserted: Set<Term>,
}

/// A list that has been taken apart.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub name: Term,
    /// With what it says of its items. The name alone says nothing of the links in them.
    pub list: Term,
    pub item: Term,
}

/// A choice that callers know only by a name, which is equal to it where `when` holds.
#[derive(Clone, Copy)]
pub(super) struct Abbreviation {
    pub value: Term,
    pub name: Term,
    pub when: Condition,
}

/// A point to roll back to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    pub(super) log: usize,
    pub(super) rules: usize,
    items: usize,
    heads: usize,
}

impl Frame {
    pub fn new(first: u32, path: Condition) -> Frame {
        Frame {
            first,
            path,
            needs: Vec::new(),
            asked: Set::default(),
            log: Vec::new(),
            holds: Table::default(),
            by_predicate: Table::default(),
            rules: Vec::new(),
            items: Vec::new(),
            heads: Vec::new(),
            abbreviations: Vec::new(),
            dropped: Vec::new(),
            grown: Set::default(),
            asserted: Set::default(),
        }
    }

    /// Whether it has neither facts nor needs.
    pub fn is_idle(&self) -> bool {
        self.needs.is_empty() && self.log.is_empty() && self.rules.is_empty()
    }

    /// It grows with each fact that is learnt.
    pub fn fact_count(&self) -> usize {
        self.log.len() + self.rules.len()
    }

    pub(super) fn add_need(&mut self, goal: Term, when: Condition, given: Vec<Fact>, trail: Trail) {
        self.needs.push(Need { goal, when, given, trail: Aside(trail) });
    }

    /// When an event that is written just so has occurred.
    pub fn holds(&self, event: Term) -> Condition {
        self.holds.get(&event).copied().unwrap_or(Condition::NEVER)
    }

    pub(super) fn set(&mut self, predicate: Predicate, event: Term, when: Condition) {
        let before = self.holds.insert(event, when).unwrap_or(Condition::NEVER);
        if before.is_never() {
            self.by_predicate.entry(predicate).or_default().push(event);
        }
        self.log.push((predicate, Fact { claim: event, when: before }));
    }

    pub(super) fn events_of(&self, predicate: Predicate) -> &[Term] {
        self.by_predicate.get(&predicate).map_or(&[], Vec::as_slice)
    }

    /// Oldest first.
    pub fn events(&self) -> impl DoubleEndedIterator<Item = Fact> {
        let firsts = self.log.iter().filter(|entry| entry.1.when.is_never());
        firsts.map(|entry| Fact { claim: entry.1.claim, when: self.holds(entry.1.claim) })
    }

    /// The events, and then the facts about every item.
    pub fn facts(&self) -> Vec<Fact> {
        self.events().chain(self.rules.iter().copied()).collect()
    }

    /// The first item of a list, if it has been taken with all that `list` says of it.
    pub(super) fn head_of(&self, list: Term) -> Option<Term> {
        let found = self.heads.iter().rfind(|head| head.list == list || head.name == list);
        found.map(|head| head.item)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            log: self.log.len(),
            rules: self.rules.len(),
            items: self.items.len(),
            heads: self.heads.len(),
        }
    }

    /// Forgets the facts since `mark`. The needs stay.
    pub(super) fn roll_back(&mut self, mark: Mark) {
        if self.log.len() > mark.log || self.rules.len() > mark.rules {
            // They were asked with more facts than there are now.
            self.asked.clear();
        }
        for (predicate, before) in self.log.drain(mark.log..).rev() {
            self.holds.insert(before.claim, before.when);
            if before.when.is_never() {
                self.by_predicate.get_mut(&predicate).and_then(Vec::pop);
            }
        }
        self.rules.truncate(mark.rules);
        self.items.truncate(mark.items);
        self.heads.truncate(mark.heads);
    }
}
