//! What one turn of a loop says of the whole loop.
//!
//! The turn is summed up as a function of its item. Its needs are demanded of any item, and its facts
//! about the item are learnt of every item. The list may be empty, so nothing else is learnt.

use super::journal::Trail;
use super::prover::Prover;
use super::summary::{Closed, Summary};
use crate::analysis::effects::terms::{Condition, Tag, Term, TermKind};

impl Prover<'_> {
    /// `turn` takes an item of `list`, or has drawn its own if `list` is `()`.
    pub fn take_turns(&mut self, turn: &Closed, list: Term) {
        let (entry, path) = (self.summaries.get(turn.id), self.frame.path);
        let with = |item| [&[item], turn.arguments.as_slice()].concat();
        if !entry.summary.needs_nothing() {
            let item = if list == Term::UNIT { list } else { self.any_of(list) };
            let call = Closed { id: turn.id, arguments: with(item) };
            self.demand_all(&call, self.frame.path, Trail::default());
            self.frame.path = path;
        }
        self.note_dropped(&entry.summary);
        let is_result = |kind| matches!(kind, TermKind::Result(_));
        for fact in &entry.summary.gives {
            if !self.terms.mentions(fact.claim, |kind| kind == TermKind::Parameter(0))
                || self.terms.mentions(fact.claim, is_result)
            {
                continue;
            }
            let missing = self.terms.unless(entry.summary.returns, fact.when);
            let mut tests = self.terms.tests(missing);
            tests.retain(|&test| self.terms.mentions(test, is_result));
            let missing = self.terms.for_some(missing, &tests);
            let holds = self.terms.not(missing);

            let item =
                self.terms.intern(TermKind::Item(self.terms.quantifiers(fact.claim) as u32), &[]);
            let mut substitution = self.binding(&with(item));
            let when = self.and_instance(path, holds, &mut substitution);
            let inner = self.instantiate(fact.claim, &mut substitution);
            let claim = self.terms.intern(TermKind::Every, &[item, list, inner]);
            self.learn(claim, when);
        }
    }

    /// A turn that has drawn its own item says nothing of every item. Errors own up to that.
    pub fn drop_facts_of_turn(&mut self) {
        for fact in self.frame.facts() {
            if self.terms.measure(fact.claim).locals > self.frame.first {
                self.note_as_dropped(fact.claim);
            }
        }
    }

    /// The list called `name`, each of whose items is known as `value` is.
    pub fn copies(&mut self, name: Term, value: Term) -> Term {
        let summary = Summary {
            result: self.terms.parameter(1),
            returns: Condition::ALWAYS,
            ..Summary::least()
        };
        let id = self.summaries.intern(&mut self.terms, &self.journal, summary);
        self.items(name, Term::UNIT, &Closed { id, arguments: vec![value] })
    }

    /// The list of the values of the turns. It is as long as `list`.
    pub fn collected(&mut self, turn: &Closed, list: Term, source: Term) -> Term {
        let (first, name) = (self.terms.next_local(), self.terms.fresh());
        let [ours, theirs]: [Condition; 2] =
            [name, list].map(|list| self.terms.is(list, Tag::Cons));
        let agree = self.terms.agreement(ours, theirs);
        self.define(first, self.frame.path, agree);
        self.items(name, source, turn)
    }
}
