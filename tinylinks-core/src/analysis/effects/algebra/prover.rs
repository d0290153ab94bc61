//! The state that the operations of this layer share.

use super::frame::Frame;
use super::journal::Journal;
use super::summary::{Closed, Summaries, Summary};
use crate::analysis::Rules;
use crate::analysis::effects::caps::Attempt;
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::{
    Condition, Substitution, SummaryId, Term, TermKind, Terms, Traits,
};
use crate::analysis::family::Family;

pub(crate) struct Prover<'a> {
    pub terms: Terms<'a>,
    pub summaries: Summaries,
    least: SummaryId,
    pub frame: Frame,
    pub journal: Journal,
    pub rules: Rules,
    pub attempt: Attempt,
    /// The request that this code runs in. It is a last, hidden value of each event that ends with it.
    pub request: Term,
    /// How many times [`Prover::eliminate`] has had to give up.
    pub(super) shortcuts: usize,
    /// For a local that is some item of a list, if that has any: the list.
    sources: Table<Term, Term>,
    /// What is true of a local in every run. It is kept out of the path, and looked up only where
    /// the local matters, so that a long body does not drag all of it along.
    definitions: Table<Term, Vec<Condition>>,
}

impl<'a> Prover<'a> {
    pub fn new(mut terms: Terms<'a>, rules: Rules, attempt: Attempt) -> Self {
        let (mut summaries, journal) = (Summaries::default(), Journal::default());
        Prover {
            request: terms.fresh(),
            least: summaries.intern(&mut terms, &journal, Summary::least()),
            terms,
            summaries,
            frame: Frame::new(0, Condition::ALWAYS),
            journal,
            rules,
            attempt,
            shortcuts: 0,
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
        let item = self.terms.fresh_carrying(self.terms.has(list, Traits::CARRIES));
        self.sources.insert(item, list);
        item
    }

    pub fn source_of(&self, item: Term) -> Option<Term> {
        self.sources.get(&item).copied()
    }

    /// Records that `value` is of the `family` on this path.
    pub fn note_family(&mut self, value: Term, family: Family) {
        let is_described = matches!(self.terms.kind(value), TermKind::Items(_));
        let name = if is_described { self.terms.part(value, 0) } else { value };
        self.frame.families.push((name, family, self.frame.path));
    }

    /// Whether `value` is of the `family` wherever `when` holds. A test of it does not show that:
    /// two closures of one code can capture values of two types, and those then share a name.
    pub(super) fn is_of_family(&mut self, value: Term, family: Family, when: Condition) -> bool {
        self.terms.spend(self.frame.families.len() / 64);
        let mut noted = self.frame.families.iter().take(self.frame.noted.unwrap_or(usize::MAX));
        noted.any(|each| each.0 == value && each.1 == family && self.terms.implies(when, each.2))
    }

    /// Does `work` with only the first so many families. A run that comes to a need may end before
    /// the variables that come after it, though its path does not show that.
    pub(super) fn as_of<T>(&mut self, noted: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.frame.noted.replace(noted);
        let result = work(self);
        self.frame.noted = outer;
        result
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
