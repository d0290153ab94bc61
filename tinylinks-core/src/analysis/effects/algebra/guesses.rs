//! Guessing how a fact might be put in words that callers know: about the result's new names, about
//! a value that is equal, or about every item of a list. A guess need not be true.

use super::prover::Prover;
use super::scope::Scope;
use super::summary::Fact;
use crate::analysis::effects::caps::{ALIAS_CHAIN, RESTATEMENTS};
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::{Condition, Substitution, Tag, Term, TermKind, Traits};

/// For a value, the others that it is equal to on some path.
pub(super) type Aliases = Table<Term, Vec<Term>>;

impl Prover<'_> {
    pub(super) fn add_equalities(
        &mut self,
        aliases: &mut Aliases,
        condition: Condition,
        claim: Term,
        scope: &Scope,
    ) {
        let mut conditions = self.definitions(&[condition.term(), claim], scope.first);
        conditions.push(condition.term());
        let (equalities, others): (Vec<_>, Vec<_>) = self
            .terms
            .tests_of_all(&conditions)
            .into_iter()
            .partition(|&test| self.terms.kind(test) == TermKind::Equal);
        // A part is tested after its whole, and must have its alias first.
        for test in equalities.into_iter().chain(others.into_iter().rev()) {
            let sides = self.terms.parts(test).to_vec();
            let pairs = match (self.terms.kind(test), &sides[..]) {
                (TermKind::Equal, &[a, b]) => vec![(a, b), (b, a)],
                // A value that has been taken apart may be known to callers by its parts.
                (TermKind::Is(tag), &[value])
                    if tag != Tag::Cons && scope.hides(&mut self.terms, value) =>
                {
                    let mut built = self.terms.constructions_of(value, tag);
                    built.retain(|&each| {
                        self.terms.parts(each).iter().any(|part| aliases.contains_key(part))
                    });
                    built.into_iter().map(|each| (value, each)).collect()
                }
                _ => continue,
            };
            for (from, to) in pairs {
                if scope.hides(&mut self.terms, from)
                    && !aliases.entry(from).or_default().contains(&to)
                {
                    aliases.entry(from).or_default().push(to);
                }
            }
        }
    }

    pub(super) fn guesses(
        &mut self,
        fact: Fact,
        aliases: &mut Aliases,
        scope: &Scope,
    ) -> Vec<Term> {
        let is_hidden = scope.hides(&mut self.terms, fact.claim);
        if is_hidden {
            self.add_equalities(aliases, fact.when, fact.claim, scope);
        }
        let mut claims = vec![fact.claim];
        if scope.detail.widens {
            claims.extend(self.about_whole_lists(fact.claim));
        }
        let mut guesses = Vec::new();
        for claim in claims {
            guesses.extend(self.spellings(
                claim,
                aliases,
                scope,
                ALIAS_CHAIN,
                &mut Table::default(),
            ));
        }
        guesses.retain(|&guess| !(scope.detail.widens && self.terms.has(guess, Traits::FOLDED)));
        guesses
            .retain(|&guess| !self.is_too_nested(guess, scope) && self.is_about_its_items(guess));
        if guesses.is_empty() && scope.locals(&mut self.terms, fact.claim).is_empty() {
            self.note_as_dropped(fact.claim);
        }
        guesses
    }

    /// A coarse attempt may lose any of its facts. Errors own up to that.
    pub fn note_all_as_dropped(&mut self) {
        self.frame.facts().iter().for_each(|fact| self.note_as_dropped(fact.claim));
    }

    pub(super) fn note_as_dropped(&mut self, claim: Term) {
        if let TermKind::Event(predicate) = self.terms.kind(self.terms.inmost(claim)) {
            self.frame.dropped.push(predicate);
        }
    }

    fn is_about_its_items(&mut self, claim: Term) -> bool {
        match (self.terms.kind(claim), self.terms.parts(claim)) {
            (TermKind::Every, &[item, _, inner]) => {
                self.terms.contains(inner, item) && self.is_about_its_items(inner)
            }
            _ => true,
        }
    }

    /// What a recursion over a list may go on to show, if it shows `claim` of the first item or the rest.
    fn about_whole_lists(&mut self, claim: Term) -> Vec<Term> {
        let mut wider = Vec::new();
        if let (TermKind::Every, &[item, list, inner]) =
            (self.terms.kind(claim), self.terms.parts(claim))
        {
            wider.push(
                self.terms.intern(TermKind::Every, &[item, self.terms.whole_list(list), inner]),
            );
        }
        for head in self.terms.heads(claim) {
            let item = self.terms.intern(TermKind::Item(self.terms.quantifiers(claim) as u32), &[]);
            let list = self.terms.whole_list(self.terms.part(head, 0));
            if !self.terms.has(list, Traits::ITEM) {
                let inner = self.terms.rewrite(claim, &mut Substitution::of(head, item));
                wider.push(self.terms.intern(TermKind::Every, &[item, list, inner]));
            }
        }
        wider
    }

    /// The terms that callers can name and that `term` may be equal to.
    fn spellings(
        &mut self,
        term: Term,
        aliases: &Aliases,
        scope: &Scope,
        hops: usize,
        done: &mut Table<Term, Vec<Term>>,
    ) -> Vec<Term> {
        let kind = self.terms.kind(term);
        let is_merged = scope.detail.widens && self.terms.has(term, Traits::CHOICE);
        let is_shown = !is_merged && !scope.hides(&mut self.terms, term);
        if (is_shown && aliases.is_empty()) || !self.terms.spend(2) {
            return vec![term];
        }
        if let Some(known) = done.get(&term) {
            return known.clone();
        }
        let mut found = Vec::from_iter(is_shown.then_some(term));
        for &alias in aliases.get(&term).into_iter().flatten() {
            if scope.kept.contains(&alias) {
                found.push(alias);
            } else if hops > 0 {
                found.extend(self.spellings(
                    alias,
                    aliases,
                    scope,
                    hops - 1,
                    &mut Table::default(),
                ));
            }
        }
        match kind {
            TermKind::If | TermKind::Unary(_) | TermKind::Binary(_) if is_shown => {}
            TermKind::If => found.extend([Term::TRUE, Term::FALSE]),
            TermKind::Choice if self.large_nest(term).is_some() => {}
            TermKind::Choice => {
                for (_, arm) in self.terms.arms(term) {
                    found.extend(self.spellings(arm, aliases, scope, hops, done));
                }
            }
            _ if self.terms.parts(term).is_empty() => {}
            _ => {
                let mut rows = vec![Vec::new()];
                for part in self.terms.parts(term).to_vec() {
                    let options = self.spellings(part, aliases, scope, hops, done);
                    let longer = rows.iter().flat_map(|row| {
                        options.iter().map(|&option| [row.as_slice(), &[option]].concat())
                    });
                    rows = longer.take(RESTATEMENTS.max(options.len())).collect();
                }
                for row in rows {
                    let spelling = self.terms.rebuilt(kind, &row);
                    found.extend((!scope.hides(&mut self.terms, spelling)).then_some(spelling));
                }
            }
        }
        let mut seen = Set::default();
        found.retain(|&spelling| seen.insert(spelling));
        done.insert(term, found.clone());
        found
    }
}
