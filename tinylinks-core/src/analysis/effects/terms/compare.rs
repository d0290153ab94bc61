//! When two values are equal, as a condition.

use super::conditions::Condition;
use super::kind::{Tag, Term, TermKind};
use super::store::{Memo, Placement, Terms};
use crate::analysis::effects::caps::INDEXED_ARMS;
use crate::code::Unary;

impl Terms<'_> {
    /// Whether the outside of a value is known.
    pub fn is_constructed(&self, value: Term) -> bool {
        matches!(
            self.kind(value),
            TermKind::Bool(_)
                | TermKind::Unit
                | TermKind::Int(_)
                | TermKind::Text(_)
                | TermKind::Built(_)
        )
    }

    /// That two values of one type are equal. It follows from their being [the same](Self::same),
    /// but shows that they are only where their types agree.
    pub fn equal(&mut self, a: Term, b: Term) -> Condition {
        if [a, b].iter().any(|&side| matches!(self.kind(side), TermKind::Bool(_) | TermKind::If)) {
            let [a, b] = [a, b].map(|side| self.truth(side));
            return self.agreement(a, b);
        }
        self.same(a, b)
    }

    /// That `name` is `value`, said part by part, so that each part gets a name.
    pub fn matches(&mut self, name: Term, value: Term) -> Condition {
        self.placing(Placement::ByOlderSide, |terms| terms.matches_parts(name, value))
    }

    /// That an event is `other`, which has occurred where `holds` does.
    pub fn same_where(&mut self, event: Term, other: Term, holds: Condition) -> Condition {
        let placement = self.decision(holds).map_or(Placement::Top, |top| self.beside(top.0));
        let same = self.placing(placement, |terms| terms.same(event, other));
        self.and(same, holds)
    }

    /// That `name`, which is new, is `value`.
    pub fn stands_for(&mut self, name: Term, value: Term) -> Condition {
        self.placing(Placement::ByOlderSide, |terms| terms.equal(name, value))
    }

    fn matches_parts(&mut self, name: Term, value: Term) -> Condition {
        let value = self.erase_to_data(value);
        match self.kind(value) {
            TermKind::Unit => Condition::ALWAYS,
            _ if !self.spend(1) => Condition::ALWAYS,
            TermKind::Choice => self.in_any_arm(value, |terms, arm| terms.matches_parts(name, arm)),
            TermKind::Built(tag) if tag != Tag::Cons => {
                let mut all = self.is(name, tag);
                for index in 0..self.parts(value).len() {
                    let part = self.nth_field(name, tag, index as u32);
                    let same = self.matches_parts(part, self.part(value, index));
                    all = self.and(all, same);
                }
                all
            }
            _ => self.equal(name, value),
        }
    }

    /// That two values are equal. A predicate takes any data, so their types may differ.
    pub fn same(&mut self, a: Term, b: Term) -> Condition {
        let (a, b) = (self.erase_to_data(a), self.erase_to_data(b));
        let (a, b) = (a.min(b), a.max(b));
        if a == b {
            return Condition::ALWAYS;
        }
        let (ours, theirs) = (self.kind(a), self.kind(b));
        let are_events = matches!(ours, TermKind::Event(_));
        if are_events || (self.is_constructed(a) && self.is_constructed(b)) {
            if ours != theirs || self.parts(a).len() != self.parts(b).len() {
                return Condition::NEVER;
            }
        } else if matches!((ours, theirs), (TermKind::Lost(_), _) | (_, TermKind::Lost(_))) {
            return Condition::NEVER;
        }
        if let Some(&known) = self.memo.get(&Memo::Same(a, b)) {
            return Condition(known);
        }
        let result = match (ours, theirs) {
            _ if !self.spend(1) => Condition::NEVER,
            _ if let Some(picked) = self.looked_up(a, b).or_else(|| self.looked_up(b, a)) => picked,
            (_, TermKind::Choice) => self.in_any_arm(b, |terms, arm| terms.same(a, arm)),
            (TermKind::Choice, _) => self.in_any_arm(a, |terms, arm| terms.same(arm, b)),
            (TermKind::If, _) => self.same_as_truth(Condition(a), b),
            (_, TermKind::If) => self.same_as_truth(Condition(b), a),
            (TermKind::Built(_), TermKind::Built(_)) | (TermKind::Event(_), _) => {
                self.same_parts(a, b)
            }
            _ if let Some(is_empty) = self.emptiness(a, b).or_else(|| self.emptiness(b, a)) => {
                is_empty
            }
            _ => {
                let test = self.intern(TermKind::Equal, &[a, b]);
                self.test(test)
            }
        };
        self.remember(Memo::Same(a, b), result.0);
        result
    }

    /// That `choice` is `key`, if it is a long choice of numbers or texts and `key` is one too. A table
    /// of pages is compared with each of its own keys, so its arms are gone through only once.
    fn looked_up(&mut self, choice: Term, key: Term) -> Option<Condition> {
        let is_key =
            |terms: &Self, value| matches!(terms.kind(value), TermKind::Int(_) | TermKind::Text(_));
        if self.kind(choice) != TermKind::Choice
            || self.parts(choice).len() <= 2 * INDEXED_ARMS
            || !is_key(self, key)
        {
            return None;
        }
        if !self.memo.contains_key(&Memo::Indexed(choice)) {
            let arms = self.arms(choice);
            let are_keys = arms.iter().all(|arm| is_key(self, arm.1));
            if let [others @ .., last] = &arms[..]
                && are_keys
            {
                // If no other arm is taken, the last is.
                let is_other = others.iter().fold(Condition::NEVER, |any, arm| self.or(any, arm.0));
                let last = (self.not(is_other), last.1);
                for &(taken, value) in others.iter().chain([&last]) {
                    self.remember(Memo::Same(choice.min(value), choice.max(value)), taken.0);
                }
            }
            self.remember(Memo::Indexed(choice), Condition::of(are_keys).0);
        }
        let known = self.memo.get(&Memo::Same(choice.min(key), choice.max(key)));
        let is_indexed = self.memo.get(&Memo::Indexed(choice)) == Some(&Term::TRUE);
        is_indexed.then(|| known.map_or(Condition::NEVER, |&taken| Condition(taken)))
    }

    /// That `value` is `other`, if that asks whether a join or a list is empty.
    fn emptiness(&mut self, value: Term, other: Term) -> Option<Condition> {
        match (self.kind(value), self.kind(other)) {
            (TermKind::Unary(Unary::Length), TermKind::Int(0)) => {
                return Some(self.is(self.part(value, 0), Tag::Nil));
            }
            (TermKind::Append { .. }, TermKind::Built(Tag::Nil)) => {}
            (TermKind::Append { .. }, TermKind::Text(text)) if self.text_of(text).is_empty() => {}
            _ => return None,
        }
        let [left, right] = [0, 1].map(|side| self.same(self.part(value, side), other));
        Some(self.and(left, right))
    }

    fn same_as_truth(&mut self, truth: Condition, other: Term) -> Condition {
        let [yes, no] = [Term::TRUE, Term::FALSE].map(|value| self.same(value, other));
        self.branch(truth, yes, no)
    }

    fn same_parts(&mut self, a: Term, b: Term) -> Condition {
        let mut all = Condition::ALWAYS;
        for index in 0..self.parts(a).len() {
            let same = self.same(self.part(a, index), self.part(b, index));
            all = self.and(all, same);
            if all.is_never() {
                break;
            }
        }
        all
    }

    /// Whether two events are plainly about different values. It builds nothing, so it is quick.
    pub fn clash(&self, a: Term, b: Term) -> bool {
        self.parts(a).iter().zip(self.parts(b)).any(|(&a, &b)| {
            a != b
                && matches!(self.kind(a), TermKind::Int(_) | TermKind::Text(_))
                && self.is_constructed(b)
        })
    }
}
