//! What a summary may speak of. All else is *hidden*: a local, or a value that is beyond a cap.

use crate::analysis::effects::caps::Detail;
use crate::analysis::effects::tables::Set;
use crate::analysis::effects::terms::{Term, TermKind, Terms, Traits};

#[derive(Clone)]
pub(super) struct Scope {
    /// The locals from this number on are hidden, unless they are kept.
    pub first: u32,
    pub kept: Set<Term>,
    pub detail: Detail,
    /// At the top of the program there is no caller, so every test is hidden.
    pub is_top: bool,
}

impl Scope {
    pub fn new(first: u32, detail: Detail) -> Scope {
        Scope { first, kept: Set::default(), detail, is_top: false }
    }

    pub fn keeping(&self, names: impl IntoIterator<Item = Term>) -> Scope {
        let mut wider = self.clone();
        wider.kept.extend(names);
        wider
    }

    /// The hidden locals of `term`.
    pub fn locals(&self, terms: &mut Terms, term: Term) -> Vec<Term> {
        let mut locals = terms.locals_from(&[term], self.first);
        if !self.kept.is_empty() {
            locals.retain(|local| !self.kept.contains(local));
        }
        locals
    }

    pub fn is_beyond_caps(&self, terms: &Terms, term: Term) -> bool {
        let (measure, detail) = (terms.measure(term), &self.detail);
        measure.depth > detail.depth
            || measure.operators > detail.operators
            || measure.tails > detail.tails
    }

    pub fn hides(&self, terms: &mut Terms, term: Term) -> bool {
        (self.is_top && terms.has(term, Traits::OPEN))
            || self.is_beyond_caps(terms, term)
            || (terms.measure(term).locals > self.first
                && (self.kept.is_empty() || !self.locals(terms, term).is_empty()))
    }

    /// A recursion keeps no test of a first item or of a value that it builds. Each round would add more.
    pub fn hides_test(&self, terms: &mut Terms, test: Term) -> bool {
        self.is_top
            || terms.measure(test).operators > self.detail.operators_in_tests
            || (self.detail.widens
                && terms.has(test, Traits::CHOICE.or(Traits::HEAD).or(Traits::BUILT)))
            || self.hides(terms, test)
    }

    /// Whether no test of a condition, or of the conditions in a value, is hidden.
    pub fn shows_all_of(&self, terms: &mut Terms, term: Term) -> bool {
        term <= Term::TRUE || !self.hides_test(terms, term)
    }

    /// A list that has all the items of `list`, and whose rest is taken no more often than it may be.
    pub fn shortened(&self, terms: &Terms, mut list: Term) -> Term {
        while terms.kind(list) == TermKind::REST && terms.measure(list).tails > self.detail.tails {
            list = terms.part(list, 0);
        }
        list
    }
}
