//! The state that the operations of this layer share.

use super::frame::Frame;
use super::journal::Journal;
use super::summary::{Closed, Summaries, Summary};
use crate::analysis::Rules;
use crate::analysis::effects::caps::{Attempt, Effort};
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::{Condition, Substitution, SummaryId, Term, Terms, Traits};

pub(crate) struct Prover<'a> {
    pub terms: Terms<'a>,
    pub summaries: Summaries,
    least: SummaryId,
    pub frame: Frame,
    pub journal: Journal,
    pub rules: Rules,
    pub effort: Effort,
    /// That of the body that is being evaluated.
    pub attempt: Attempt,
    /// Whether a pass with more effort could prove more.
    pub has_lost_by_skimming: bool,
    /// The request that this code runs in. It is a last, hidden value of each event that ends with it.
    pub request: Term,
    /// How many times [`Prover::eliminate`] has had to give up.
    pub(super) shortcuts: usize,
    /// How many times a recursion's result has had closures of one code that could not be merged.
    pub unmerged: usize,
    /// For a local that is some item of a list, if that has any: the list.
    sources: Table<Term, Term>,
    /// What is true of a local in every run. It is kept out of the path, and looked up only where
    /// the local matters, so that a long body does not drag all of it along.
    definitions: Table<Term, Vec<Condition>>,
}

impl<'a> Prover<'a> {
    pub fn new(mut terms: Terms<'a>, rules: Rules, effort: Effort) -> Self {
        let (mut summaries, journal) = (Summaries::default(), Journal::default());
        Prover {
            request: terms.fresh(),
            least: summaries.intern(&mut terms, &journal, Summary::least()),
            terms,
            summaries,
            frame: Frame::new(0, Condition::ALWAYS),
            journal,
            rules,
            effort,
            attempt: Attempt::Fine,
            has_lost_by_skimming: false,
            shortcuts: 0,
            unmerged: 0,
            sources: Table::default(),
            definitions: Table::default(),
        }
    }

    /// Starts a frame that knows nothing, and gives the one that it replaces.
    pub fn enter(&mut self, path: Condition) -> Frame {
        std::mem::replace(&mut self.frame, Frame::new(self.terms.next_local(), path))
    }

    pub fn least_summary(&self) -> Closed {
        Closed { id: self.least, arguments: Vec::new() }
    }

    /// From a summary's parameters to these arguments.
    pub fn binding(&mut self, arguments: &[Term]) -> Substitution {
        let mut substitution = Substitution::default();
        for (index, &argument) in arguments.iter().enumerate() {
            let parameter = self.terms.parameter(index);
            if parameter != argument {
                substitution.insert(parameter, argument);
            }
        }
        substitution
    }

    /// A new local for an item of `list`. Two of them are two items.
    pub(super) fn item_of(&mut self, list: Term) -> Term {
        let item = self.terms.local(self.terms.measure(list).traits);
        self.sources.insert(item, list);
        item
    }

    pub fn source_of(&self, item: Term) -> Option<Term> {
        self.sources.get(&item).copied()
    }

    /// Notes that a fact, a need or the path of a summary is made of these.
    pub(super) fn rely_on(&mut self, claim: Term, when: Condition) {
        let is_skimmed = |term| self.terms.has(term, Traits::SKIMMED);
        self.has_lost_by_skimming |= is_skimmed(claim) || is_skimmed(when.term());
    }

    /// The frame's events, and all that is inside them.
    pub(super) fn terms_in_events(&mut self) -> Set<Term> {
        let events: Vec<_> = self.frame.events().map(|fact| fact.claim).collect();
        self.terms.walk(&events, &|_, _| true).into_iter().collect()
    }

    /// Records that `truth` holds wherever `on` does. It is about the locals from `first` on, and
    /// some values of those must make it so, even in a run that takes another path.
    pub fn define(&mut self, first: u32, on: Condition, truth: Condition) {
        if truth.is_always() {
            return;
        }
        let definition = self.terms.implication(on, truth);
        for local in self.terms.locals_from(&[definition.term()], first) {
            self.definitions.entry(local).or_default().push(definition);
        }
    }

    /// All that is true of the locals from `first` on that `roots` lead to, oldest first.
    pub(super) fn definitions(&mut self, roots: &[Term], first: u32) -> Vec<Term> {
        let mut pending = self.terms.locals_from(roots, first);
        let (mut seen, mut used) = (Set::default(), Vec::new());
        while !pending.is_empty() && !self.terms.is_exhausted() {
            let known = pending.iter().filter_map(|local| self.definitions.get(local)).flatten();
            let new: Vec<_> =
                known.map(|each| each.term()).filter(|&each| seen.insert(each)).collect();
            pending = self.terms.locals_from(&new, first);
            used.extend(new);
        }
        used.sort();
        used
    }
}
