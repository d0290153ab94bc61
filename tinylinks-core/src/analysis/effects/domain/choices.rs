//! `if` and `switch`. Every arm is walked, each with its tests added to the path.
//!
//! Nothing is joined at the end. The value is a choice of the arms' values, and the arms' facts and
//! needs stay in the frame under their own paths.

use super::checker::{Checker, Choice};
use crate::analysis::effects::caps::Attempt;
use crate::analysis::effects::terms::{Condition, Tag, Term};
use crate::code::{Binary, Case, Constant, Constructor, Slot};
use crate::semantics::Flow;

pub(super) fn tag_of(constructor: Constructor, fields: usize) -> Option<Tag> {
    Some(match constructor {
        Constructor::Tuple => Tag::Tuple(fields as u32),
        Constructor::Cons => Tag::Cons,
        Constructor::Some => Tag::Some,
        Constructor::Record(id) => Tag::Record(id),
        Constructor::Variant(id) => Tag::Variant(id),
        Constructor::List
        | Constructor::Succ
        | Constructor::String
        | Constructor::Newtype(_)
        | Constructor::Text
        | Constructor::Elem => return None,
    })
}

impl Checker<'_> {
    pub(super) fn begin_choice(&mut self) {
        self.body.choices.push(Choice {
            taken: Condition::ALWAYS,
            untaken: Condition::ALWAYS,
            next: Condition::NEVER,
            ended: Condition::NEVER,
            arms: Vec::new(),
            entries: 0,
            before: self.prover.frame.path,
            facts: self.prover.frame.fact_count(),
        });
    }

    pub(super) fn finish_arm(&mut self, value: Term) {
        let (terms, path) = (&mut self.prover.terms, &mut self.prover.frame.path);
        if let Some(choice) = self.body.choices.last_mut() {
            choice.arms.extend((!path.is_never()).then_some((choice.taken, value)));
            choice.entries += 1;
            choice.ended = terms.or(choice.ended, *path);
            choice.untaken = terms.unless(choice.untaken, choice.taken);
            choice.taken = choice.untaken;
            *path = std::mem::replace(&mut choice.next, Condition::NEVER);
        }
    }

    /// Its value, which goes `to` a slot.
    pub(super) fn finish_choice(&mut self, to: Slot) -> Term {
        let Some(choice) = self.body.choices.pop() else { return Term::UNIT };
        let (is_data, prover) = (self.is_for_data(to), &mut self.prover);
        prover.frame.path = choice.ended;
        let mut value = prover.terms.choice(&choice.arms);
        if prover.frame.fact_count() == choice.facts {
            value = prover.skimmed(value, is_data);
            if prover.is_table(choice.entries)
                && choice.ended != choice.before
                && !choice.arms.is_empty()
            {
                let goes_on = prover.skimmed_test();
                prover.frame.path = prover.terms.and(choice.before, goes_on);
            }
        }
        prover.abbreviated(value, prover.frame.path)
    }

    /// The condition that `test` gives, unless tests of `value` are not followed.
    pub(super) fn followed(
        &mut self,
        value: Term,
        test: impl FnOnce(&mut Self) -> Condition,
    ) -> Condition {
        let follows =
            self.prover.attempt == Attempt::Fine && self.prover.rules.follows_conditions();
        if follows && value != Term::MISTAKE && !self.is_ill_typed() {
            test(self)
        } else {
            self.prover.coin()
        }
    }

    /// Goes on with this arm where `holds` does, and leaves the rest to the next.
    pub(super) fn require(&mut self, holds: Condition) -> Flow {
        let (terms, path) = (&mut self.prover.terms, &mut self.prover.frame.path);
        if let Some(choice) = self.body.choices.last_mut().filter(|_| !holds.is_always()) {
            let fails = terms.unless(*path, holds);
            choice.next = terms.or(choice.next, fails);
            choice.taken = terms.and(choice.taken, holds);
            *path = terms.and(*path, holds);
        }
        Flow::Next
    }

    /// When `subject` is such a `case`, and its fields then.
    pub(super) fn taken_apart(
        &mut self,
        subject: Term,
        case: &Case,
        count: usize,
    ) -> (Condition, Vec<Term>) {
        let terms = &mut self.prover.terms;
        let tag = match *case {
            Case::Is(Constant::Unit) => return (Condition::ALWAYS, Vec::new()),
            Case::Is(Constant::Nil) => Tag::Nil,
            Case::Is(Constant::None) => Tag::None,
            Case::Is(ref constant) => {
                let constant = terms.constant(constant);
                return (
                    self.followed(subject, |checker| checker.prover.terms.equal(subject, constant)),
                    Vec::new(),
                );
            }
            Case::Built(constructor) if let Some(tag) = tag_of(constructor, count) => tag,
            Case::Built(Constructor::String | Constructor::Newtype(_)) => {
                return (Condition::ALWAYS, vec![subject]);
            }
            Case::Built(Constructor::Succ) => {
                let [zero, one] = [0, 1].map(|number| terms.int(number));
                let before = terms.binary(Binary::Subtract, subject, one);
                return (
                    self.followed(subject, |checker| checker.prover.terms.less(zero, subject)),
                    vec![before],
                );
            }
            Case::Built(_) => return (self.prover.coin(), self.inside_page(subject, count)),
        };
        let holds = terms.is(subject, tag);
        let fields = (0..count as u32).map(|index| match (tag, index) {
            _ if holds.is_never() => Term::UNIT,
            (Tag::Cons, 0) => self.prover.head(subject),
            _ => self.prover.terms.part_of(subject, tag, index),
        });
        (holds, fields.collect())
    }

    /// The fields of `Text` or `Elem`. Each child of an element needs what the element does.
    fn inside_page(&mut self, page: Term, count: usize) -> Vec<Term> {
        let prover = &mut self.prover;
        let mut fields: Vec<_> = (0..count).map(|_| prover.terms.fresh()).collect();
        if let [_, _, children] = fields.as_mut_slice() {
            *children = prover.copies(*children, page);
        }
        fields
    }
}
