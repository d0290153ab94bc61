//! Adding a fact to the frame.
//!
//! A fact about every item is taken apart along with its list. What is left is a *rule* about a list
//! that is not known. The frame also lists the values that are items of such a list, and each rule is
//! applied to each of those, whichever comes first. So only single events are ever looked up.

use std::collections::BTreeMap;

use super::journal::Occurrence;
use super::prover::Prover;
use super::summary::Fact;
use crate::analysis::effects::terms::{Condition, Substitution, Tag, Term, TermKind, Traits};

impl Prover<'_> {
    pub fn learn(&mut self, claim: Term, when: Condition) {
        self.rely_on(claim, when);
        match self.terms.kind(claim) {
            _ if when.is_never() || !self.terms.spend(1) => {}
            // It might have been any event, and guessing would only add errors.
            _ if self.terms.has(claim, Traits::MISTAKE) => self.frame.path = Condition::NEVER,
            TermKind::Event(predicate) => {
                let before = self.frame.holds(claim);
                let now = self.terms.or(before, when);
                // It is logged even if it was known, since it is news to whoever uses a detour's summary.
                self.frame.set(predicate, claim, now);
                self.note_occurrence(claim, when);
            }
            TermKind::Every => self.learn_of_items(Fact { claim, when }),
            _ => self.terms.ensure(false, "a fact is an event, or is about every item"),
        }
    }

    fn note_occurrence(&mut self, claim: Term, when: Condition) {
        let moment = self.journal.moment(claim, when);
        self.journal.occurrences.push(Occurrence { moment, at: self.journal.at, ended: None });
    }

    fn learn_of_items(&mut self, fact: Fact) {
        let [item, list, inner] = [0, 1, 2].map(|index| self.terms.part(fact.claim, index));
        // From the newest down, so that a list that is shared is opened once.
        let mut open = BTreeMap::from([(list, fact.when)]);
        while let Some((list, when)) = open.pop_last() {
            let lists = match (self.terms.kind(list), self.terms.parts(list)) {
                (TermKind::Built(Tag::Cons), &[first, rest]) => {
                    self.apply_rule(Fact { when, ..fact }, first, Condition::ALWAYS);
                    vec![(Condition::ALWAYS, rest)]
                }
                (TermKind::Append { .. }, &[left, right]) => {
                    vec![(Condition::ALWAYS, left), (Condition::ALWAYS, right)]
                }
                (TermKind::Choice, _) => self.terms.arms(list),
                _ if self.terms.is_constructed(list) => continue,
                _ => {
                    let name = self.terms.erase_to_data(list);
                    let claim = self.terms.intern(TermKind::Every, &[item, name, inner]);
                    self.add_rule(Fact { claim, when }, name);
                    self.learn_of_source(Fact { when, ..fact }, list);
                    continue;
                }
            };
            for (taken, list) in lists {
                self.terms.reach(&mut open, list, [when, taken]);
            }
        }
    }

    /// What holds of every id in `for (post <- posts) { post.id }` holds of the id of every post.
    fn learn_of_source(&mut self, fact: Fact, list: Term) {
        let TermKind::Items(id) = self.terms.kind(list) else { return };
        let (turn, mut arguments) = (self.summaries.get(id), self.terms.parts(list)[1..].to_vec());
        let item = self.terms.part(fact.claim, 0);
        let source = std::mem::replace(&mut arguments[0], item);
        if source == Term::UNIT || !turn.summary.results.is_empty() {
            return;
        }
        let mut binding = self.binding(&arguments);
        let mut substitution =
            Substitution::of(item, self.terms.rewrite(turn.summary.result, &mut binding));
        let inner = self.terms.rewrite(self.terms.part(fact.claim, 2), &mut substitution);
        let when = self.terms.rewrite_condition(fact.when, &mut substitution);
        let claim = self.terms.intern(TermKind::Every, &[item, source, inner]);
        self.learn(claim, when);
    }

    fn add_rule(&mut self, rule: Fact, list: Term) {
        self.terms.spend((self.frame.rules.len() + self.frame.items.len()) / 16);
        if self.frame.rules.contains(&rule) {
            return;
        }
        self.frame.rules.push(rule);
        self.note_occurrence(rule.claim, rule.when);
        for index in 0..self.frame.items.len() {
            let (of, item, when) = self.frame.items[index];
            if of == list {
                self.apply_rule(rule, item, when);
            }
        }
    }

    fn apply_rule(&mut self, rule: Fact, item: Term, is_item: Condition) {
        let mut substitution = Substitution::of(self.terms.part(rule.claim, 0), item);
        let claim = self.terms.rewrite(self.terms.part(rule.claim, 2), &mut substitution);
        let when = self.terms.rewrite_condition(rule.when, &mut substitution);
        let when = self.terms.and(when, is_item);
        self.learn(claim, when);
    }

    /// Records that `item` is in `list`, if that has items, and so in each list that it is the rest of.
    pub(super) fn note_item(&mut self, mut list: Term, item: Term) {
        let mut when = Condition::ALWAYS;
        loop {
            let has_items = self.terms.is(list, Tag::Cons);
            when = self.terms.and(when, has_items);
            self.frame.items.push((list, item, when));
            self.terms.spend(1 + self.frame.rules.len() / 16);
            for index in 0..self.frame.rules.len() {
                let rule = self.frame.rules[index];
                if self.terms.part(rule.claim, 1) == list {
                    self.apply_rule(rule, item, when);
                }
            }
            if self.terms.kind(list) != TermKind::REST || self.terms.is_exhausted() {
                return;
            }
            list = self.terms.part(list, 0);
        }
    }
}
