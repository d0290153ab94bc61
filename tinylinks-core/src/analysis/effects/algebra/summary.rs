//! Summaries: the paper's `fun(x, _, γ₁, _, γ₂)`, and its `xml(γ)`.
//!
//! One shape serves for a function, a link, a turn of a loop, and an item of a list. A summary is
//! closed: its only names are [`TermKind::Parameter`]s, [`TermKind::Result`]s and bound [`TermKind::Item`]s,
//! numbered in a fixed order. So two that say the same are usually equal, and share a number.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use super::journal::{Journal, Trail};
use crate::analysis::effects::tables::Table;
use crate::analysis::effects::terms::{
    Condition, Predicate, SummaryId, Term, TermKind, Terms, Traits,
};
use crate::code::Position;

/// One entry of the paper's `TPred`: an event, or that one holds of every item of a list.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Fact {
    pub claim: Term,
    pub when: Condition,
}

/// One entry of the paper's `Constr`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Need {
    pub goal: Term,
    pub when: Condition,
    /// For a goal that waits for a page or a function: the facts that may meet what that needs.
    /// None of them speaks of an item that the goal ranges over.
    pub given: Vec<Fact>,
    pub trail: Aside<Trail>,
}

/// No part of what a summary says. Comparisons ignore it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Aside<T>(pub T);

impl<T> PartialEq for Aside<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Aside<T> {}

impl<T> Hash for Aside<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Summary {
    /// The events of the precondition. A goal that is a [`TermKind::Guard`] stands for all of those of
    /// another summary.
    pub needs: Vec<Need>,
    /// The rest of it: goals about parameters that may be pages or functions.
    pub waits: Vec<Need>,
    /// For each [`TermKind::Result`], the list that it is an item of, if it is one.
    pub results: Vec<Option<Term>>,
    pub result: Term,
    /// What holds of the parameters and the results if it returns.
    pub returns: Condition,
    /// The postcondition.
    pub gives: Vec<Fact>,
    /// The predicates of facts that were dropped for being beyond a cap.
    pub dropped: Vec<Predicate>,
    /// Whether its result comes of something that was skimmed.
    pub is_skimmed: bool,
}

/// What is worked out once for each summary.
pub(crate) struct Entry {
    pub summary: Summary,
    /// What holds of the parameters alone if it returns.
    pub reaches: Condition,
    /// Whether it, or a summary in its result, has had to guess at a function that it was given.
    pub guesses: bool,
    /// Whether it, or a summary in its result, has a need that no caller can meet.
    pub has_lost: bool,
}

/// A summary, with what its parameters stand for.
#[derive(Clone, PartialEq)]
pub(crate) struct Closed {
    pub id: SummaryId,
    pub arguments: Vec<Term>,
}

#[derive(Default)]
pub(crate) struct Summaries {
    entries: Vec<Arc<Entry>>,
    by_hash: Table<(Position, u64), Vec<SummaryId>>,
}

impl Summaries {
    pub fn get(&self, id: SummaryId) -> Arc<Entry> {
        self.entries[id.index as usize].clone()
    }

    /// Summaries that are made at different steps, or for different `assert`s, stay apart, so that
    /// each keeps its own trails.
    pub fn intern(&mut self, terms: &mut Terms, journal: &Journal, summary: Summary) -> SummaryId {
        let mut hasher = self.by_hash.hasher().build_hasher();
        summary.hash(&mut hasher);
        for need in &summary.needs {
            journal.origin(need.trail.0).hash(&mut hasher);
        }
        let hash = hasher.finish();
        let alike = self.by_hash.entry((journal.at, hash)).or_default();
        if let Some(&id) =
            alike.iter().find(|id| self.entries[id.index as usize].summary == summary)
        {
            return id;
        }
        let measure = *terms.measure(summary.result);
        let mut traits = Traits(measure.traits.0 & Traits::PAGE.or(Traits::FUNCTION).0);
        if traits != Traits::default() {
            traits = traits.or(Traits::CARRIES);
        }
        let id = SummaryId {
            index: self.entries.len() as u32,
            traits: traits.0,
            nesting: measure.nesting,
        };
        let mut tests = terms.tests(summary.returns);
        tests.retain(|&test| terms.mentions(test, |kind| matches!(kind, TermKind::Result(_))));
        let mut guesses =
            summary.waits.iter().any(|need| terms.kind(terms.inmost(need.goal)) != TermKind::Show);
        let mut has_lost = summary.needs.iter().any(|need| terms.is_lost(need.goal));
        for term in terms.walk(&[summary.result], &|_, measure| measure.traits.has(Traits::RICH)) {
            if let TermKind::Function(id) | TermKind::Guard(id) | TermKind::Items(id) =
                terms.kind(term)
            {
                let inner = &self.entries[id.index as usize];
                guesses |= inner.guesses;
                has_lost |= inner.has_lost;
            }
        }
        let reaches = terms.for_some(summary.returns, &tests);
        // What was worked out without fuel must not be found again.
        alike.extend((!terms.is_exhausted()).then_some(id));
        self.entries.push(Arc::new(Entry { summary, reaches, guesses, has_lost }));
        id
    }
}

impl Summary {
    /// What a recursion starts from: it needs nothing, and never returns.
    pub fn least() -> Summary {
        Summary {
            needs: Vec::new(),
            waits: Vec::new(),
            results: Vec::new(),
            result: Term::UNIT,
            returns: Condition::NEVER,
            gives: Vec::new(),
            dropped: Vec::new(),
            is_skimmed: false,
        }
    }

    pub fn needs_nothing(&self) -> bool {
        self.needs.is_empty() && self.waits.is_empty()
    }

    /// Replaces every term in it. A condition is changed as the `bool` that it is.
    pub fn change_terms(
        &mut self,
        terms: &mut Terms,
        change: &mut dyn FnMut(&mut Terms, Term) -> Term,
    ) {
        let mut change_both = |term: &mut Term, when: &mut Condition| {
            *term = change(terms, *term);
            let value = change(terms, when.term());
            *when = terms.truth(value);
        };
        for needs in [&mut self.needs, &mut self.waits] {
            for need in needs {
                for fact in &mut need.given {
                    change_both(&mut fact.claim, &mut fact.when);
                }
                change_both(&mut need.goal, &mut need.when);
            }
        }
        for fact in &mut self.gives {
            change_both(&mut fact.claim, &mut fact.when);
        }
        change_both(&mut self.result, &mut self.returns);
        for list in self.results.iter_mut().flatten() {
            *list = change(terms, *list);
        }
    }
}
