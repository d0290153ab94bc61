//! What a body's callers inherit of its needs.
//!
//! A need about a local is restated about whatever is equal to that. One about an item of a list that
//! the callers can name becomes a need about every item. Any other can never be met, and is *lost*:
//! all that a caller can still do is to make its condition false.

use std::collections::BTreeMap;

use super::journal::{Loss, Stop};
use super::prover::Prover;
use super::scope::Scope;
use super::summary::{Aside, Closed, Fact, Need};
use crate::analysis::effects::caps::{QUANTIFIERS, UNNAMED_NEEDS};
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::{Condition, Substitution, Tag, Term, TermKind, Traits};

/// Needs with no two of one goal.
#[derive(Default)]
struct Merged {
    needs: Vec<Need>,
    places: Table<Term, usize>,
}

/// A need in which each item that is too far down its list has become some item of that list.
struct Ranging {
    goal: Term,
    when: Condition,
    definitions: Vec<Term>,
    /// It keeps the items of the lists that callers can name.
    scope: Scope,
}

impl Prover<'_> {
    /// The needs that are about events, and those that wait for a parameter.
    pub(super) fn inherit(&mut self, needs: Vec<Need>, scope: &Scope) -> (Vec<Need>, Vec<Need>) {
        let (mut events, mut waits, mut named) = (Merged::default(), Merged::default(), Vec::new());
        for need in needs {
            match self.terms.kind(need.goal) {
                TermKind::Show | TermKind::Use | TermKind::Call | TermKind::Every => {
                    self.inherit_wait(need, scope, &mut waits)
                }
                TermKind::Guard(_) => named.push(need),
                _ => self.inherit_event(need, scope, &mut events),
            }
        }
        // A summary that others refer to by name has no such names in it, so they never chain.
        let (mut by_name, mut are_shown) = (Merged::default(), true);
        for need in named {
            // Each loses its locals alone: what a later call defines may be false where an earlier
            // need is wanted, if that call does not return.
            if scope.shows_all_of(&mut self.terms, need.goal) {
                let when = self.possible(need.when, scope);
                self.merge(&mut by_name, Need { when, ..need });
            } else {
                are_shown = false;
                self.inherit_named(need, scope, &mut events);
            }
        }
        if are_shown && events.needs.len() + by_name.needs.len() <= UNNAMED_NEEDS {
            by_name.needs.into_iter().for_each(|need| self.merge(&mut events, need));
        } else {
            by_name.needs.into_iter().for_each(|need| self.inherit_named(need, scope, &mut events));
        }
        (events.needs, waits.needs)
    }

    fn inherit_named(&mut self, named: Need, scope: &Scope, merged: &mut Merged) {
        let TermKind::Guard(id) = self.terms.kind(named.goal) else { return };
        let (entry, arguments) = (self.summaries.get(id), self.terms.parts(named.goal).to_vec());
        let is_renaming = arguments
            .iter()
            .all(|&argument| matches!(self.terms.kind(argument), TermKind::Parameter(_)));
        if !(is_renaming && entry.summary.needs.iter().all(|need| self.is_shown(need, scope))) {
            let needs = self.spelled_out(named);
            for need in needs {
                self.inherit_event(need, scope, merged);
            }
            return;
        }
        // Pages that all reach each other copy each other's needs, so this must be cheap.
        let outer = self.possible(named.when, scope);
        let mut renaming = self.binding(&arguments);
        self.terms.spend(entry.summary.needs.len() / 16);
        for need in &entry.summary.needs {
            let goal = self.terms.rewrite(need.goal, &mut renaming);
            let when = self.terms.rewrite_condition(need.when, &mut renaming);
            let trail = Aside(self.journal.then(need.trail.0, named.trail.0));
            let when = self.terms.and(outer, when);
            self.merge(merged, Need { goal, when, given: Vec::new(), trail });
        }
    }

    fn is_shown(&mut self, need: &Need, scope: &Scope) -> bool {
        !scope.hides(&mut self.terms, need.goal)
            && !self.terms.has(need.goal, Traits::CHOICE)
            && scope.shows_all_of(&mut self.terms, need.when.term())
    }

    /// The needs that a summary's name stands for. No fact was of help to them.
    pub fn spelled_out(&mut self, named: Need) -> Vec<Need> {
        let TermKind::Guard(id) = self.terms.kind(named.goal) else { return vec![named] };
        let call = Closed { id, arguments: self.terms.parts(named.goal).to_vec() };
        let outer = self.enter(named.when);
        self.demand_one_by_one(&call, named.when, named.trail.0);
        std::mem::replace(&mut self.frame, outer).needs
    }

    fn inherit_event(&mut self, need: Need, scope: &Scope, merged: &mut Merged) {
        if self.is_shown(&need, scope) {
            return self.merge(merged, need);
        }
        let (shortcuts, ranging) = (self.shortcuts, self.ranging(&need, scope));
        let with_items = ranging.scope;
        for (goal, when) in
            self.eliminate((ranging.goal, ranging.when), &ranging.definitions, &with_items)
        {
            let mut trail = need.trail;
            if self.shortcuts > shortcuts {
                trail.0 = self.journal.extended(trail.0, Stop::Shortcut(self.journal.at));
            }
            let quantified = Some(goal)
                .filter(|&goal| !with_items.hides(&mut self.terms, goal))
                .and_then(|goal| self.quantified(goal, when, scope));
            let (goal, when) = quantified.unwrap_or_else(|| {
                let local = with_items.locals(&mut self.terms, goal).first().copied();
                let loss = local.map_or(Loss::Cap, Loss::Local);
                trail.0 = self.journal.extended(trail.0, Stop::Lost(loss));
                let origin = self.journal.origin(trail.0).unwrap_or(self.journal.at);
                let lost = self.terms.intern(TermKind::Lost(origin), &[]);
                (self.terms.intern(self.terms.kind(goal), &[lost]), self.possible(when, scope))
            });
            self.merge(merged, Need { goal, when, given: Vec::new(), trail });
        }
    }

    fn inherit_wait(&mut self, mut need: Need, scope: &Scope, merged: &mut Merged) {
        // One that ranges over a list already is about a parameter, which no scope hides.
        let (goal, when) = if matches!(self.terms.kind(need.goal), TermKind::Every) {
            (need.goal, self.possible(need.when, scope))
        } else if self.is_shown(&need, scope) {
            (need.goal, need.when)
        } else if let Some(goal) = self.about_every_item(&need, scope) {
            (goal, self.possible(need.when, scope))
        } else if let Some(restated) = self.restated_wait(&need, scope) {
            restated
        } else {
            return;
        };
        need.given.retain_mut(|fact| {
            let is_shown =
                !scope.hides(&mut self.terms, fact.claim) && !self.is_too_nested(fact.claim, scope);
            if is_shown {
                fact.when = self.certain(fact.when, need.when, scope);
            }
            is_shown
        });
        self.merge(merged, Need { goal, when, ..need });
    }

    /// The goal for a page that shows any item of a parameter, whatever that item is. It is the
    /// commonest need, and is found here without the search for equalities.
    fn about_every_item(&mut self, need: &Need, scope: &Scope) -> Option<Term> {
        let value = self.terms.part(need.goal, 0);
        let item = self.terms.holder(value);
        let list = self.source_of(item)?;
        let is_simple = matches!(
            (self.terms.kind(need.goal), self.terms.kind(list)),
            (TermKind::Show, TermKind::Parameter(_))
        ) && scope.hides(&mut self.terms, item)
            && self.terms.measure(need.when.term()).locals < self.terms.measure(item).locals
            && !self.terms.has(need.when.term(), Traits::HEAD);
        if !is_simple {
            return None;
        }
        let bound = self.terms.intern(TermKind::Item(0), &[]);
        let shown =
            if value == item { bound } else { self.terms.intern(self.terms.kind(value), &[bound]) };
        let inner = self.terms.intern(TermKind::Show, &[shown]);
        Some(self.terms.intern(TermKind::Every, &[bound, list, inner]))
    }

    fn restated_wait(&mut self, need: &Need, scope: &Scope) -> Option<(Term, Condition)> {
        let Ranging { mut goal, when, definitions, scope: with_items } = self.ranging(need, scope);
        let (_, when) = self.eliminate((Term::UNIT, when), &definitions, &with_items).pop()?;
        // A whole is safe only if its parts are, and a list only if its items are.
        loop {
            let shown = Some(goal).filter(|&goal| !with_items.hides(&mut self.terms, goal));
            if let Some(quantified) = shown.and_then(|goal| self.quantified(goal, when, scope)) {
                return Some(quantified);
            }
            let (usage, value) = (self.terms.kind(goal), self.terms.part(goal, 0));
            let whole = match self.terms.kind(value) {
                TermKind::Part(..) | TermKind::Field(_) => Some(self.terms.part(value, 0)),
                _ => self.source_of(value),
            };
            let Some(whole) = whole.filter(|_| usage != TermKind::Call) else {
                self.terms.exhaust();
                return None;
            };
            goal = self.terms.intern(usage, &[whole]);
        }
    }

    pub(super) fn is_too_nested(&self, claim: Term, scope: &Scope) -> bool {
        scope.detail.widens
            && (self.terms.quantifiers(claim) > QUANTIFIERS
                || self.terms.has(claim, Traits::CHOICE))
    }

    fn ranging(&mut self, need: &Need, scope: &Scope) -> Ranging {
        let mut all = self.definitions(&[need.goal, need.when.term()], scope.first);
        all.extend([need.when.term(), need.goal]);
        let mut substitution = Substitution::default();
        // A test of a first item is hidden, and one of any item is not.
        for &condition in all[..all.len() - 1].iter().filter(|_| scope.detail.widens) {
            for head in self.terms.heads(condition) {
                let list = self.generalised(self.terms.part(head, 0), scope, &mut substitution);
                if !substitution.has(head) {
                    substitution.insert(head, self.item_of(scope.shortened(&self.terms, list)));
                }
            }
        }
        all.iter_mut().for_each(|term| *term = self.generalised(*term, scope, &mut substitution));
        let mut with_items = scope.clone();
        for item in self.items_in(&all, scope) {
            if self.source_of(item).is_some_and(|list| !with_items.hides(&mut self.terms, list)) {
                with_items.kept.insert(item);
            }
        }
        let goal = all.pop().unwrap_or(need.goal);
        let when = all.pop().map_or(need.when, |when| self.terms.truth(when));
        all.iter_mut().for_each(|definition| *definition = self.terms.truth(*definition).term());
        Ranging { goal, when, definitions: all, scope: with_items }
    }

    fn generalised(&mut self, term: Term, scope: &Scope, substitution: &mut Substitution) -> Term {
        self.generalised_once(term, scope, substitution, &mut Set::default())
    }

    /// An item's list holds all the items before it, so each that is `seen` is passed over.
    fn generalised_once(
        &mut self,
        term: Term,
        scope: &Scope,
        substitution: &mut Substitution,
        seen: &mut Set<Term>,
    ) -> Term {
        if !self.terms.spend(1) {
            return term;
        }
        let mut items = scope.locals(&mut self.terms, term);
        items.extend(self.terms.heads(term));
        items.sort();
        for item in items {
            let is_head = self.terms.kind(item) == TermKind::HEAD;
            let source =
                if is_head { Some(self.terms.part(item, 0)) } else { self.source_of(item) };
            let Some(source) = source.filter(|_| !substitution.has(item) && seen.insert(item))
            else {
                continue;
            };
            let list = self.generalised_once(source, scope, substitution, seen);
            let shortened = scope.shortened(&self.terms, list);
            if shortened != list || (list != source && !is_head) {
                substitution.insert(item, self.item_of(shortened));
            }
        }
        self.terms.rewrite(term, substitution)
    }

    /// The hidden items in `roots` and in their lists, oldest first.
    fn items_in(&mut self, roots: &[Term], scope: &Scope) -> Vec<Term> {
        let (mut items, mut pending) = (Vec::new(), roots.to_vec());
        while let Some(term) = pending.pop() {
            for local in scope.locals(&mut self.terms, term) {
                if let Some(list) = self.source_of(local).filter(|_| !items.contains(&local)) {
                    items.push(local);
                    pending.push(list);
                }
            }
        }
        items.sort();
        items
    }

    /// What is in `goal` and in the lists of its items, outside their choices.
    fn surely_built_from(&mut self, goal: Term) -> Set<Term> {
        let (mut used, mut pending) = (Set::default(), vec![goal]);
        while let Some(root) = pending.pop() {
            let parts = self
                .terms
                .walk(&[root], &|kind, _| !matches!(kind, TermKind::If | TermKind::Choice));
            let new = parts.into_iter().filter(|&part| used.insert(part));
            pending.extend(new.filter_map(|part| self.source_of(part)));
        }
        used
    }

    /// A goal whose only locals are items, as one about every item of their lists.
    fn quantified(
        &mut self,
        goal: Term,
        when: Condition,
        scope: &Scope,
    ) -> Option<(Term, Condition)> {
        let (mut items, all) =
            (self.items_in(&[goal], scope), self.items_in(&[goal, when.term()], scope));
        // A need about every item is void if the list is empty. So the condition must say that it is not.
        // An item that the goal is sure to be built from says so too.
        let used = self.surely_built_from(goal);
        let mut is_there = |item: &Term| {
            let has_items = self.source_of(*item).map(|list| self.terms.is(list, Tag::Cons));
            used.contains(item)
                || has_items.is_some_and(|has_items| self.terms.implies(when, has_items))
        };
        if !items.iter().all(&mut is_there) {
            return None;
        }
        if all.len() <= items.len() + scope.detail.spare_items && all.iter().all(&mut is_there) {
            items = all;
        }
        if scope.detail.widens && items.len() > QUANTIFIERS {
            return None;
        }
        let when = self.possible(when, &scope.keeping(items.iter().copied()));
        let mut substitution = Substitution::default();
        for (level, &item) in (0..).zip(items.iter().rev()) {
            substitution.insert(item, self.terms.intern(TermKind::Item(level), &[]));
        }
        let goal = items.iter().try_rfold(goal, |inner, &item| {
            Some(self.terms.intern(TermKind::Every, &[item, self.source_of(item)?, inner]))
        })?;
        let goal = self.terms.rewrite(goal, &mut substitution);
        Some((goal, self.terms.rewrite_condition(when, &mut substitution)))
    }

    fn merge(&mut self, merged: &mut Merged, need: Need) {
        if need.when.is_never() {
            return;
        }
        let place = *merged.places.entry(need.goal).or_insert(merged.needs.len());
        let Some(earlier) = merged.needs.get_mut(place) else { return merged.needs.push(need) };
        // A fact is given only where it is given to whichever of the two is wanted.
        let mut given = BTreeMap::<Term, [Condition; 2]>::new();
        for (side, facts) in [&earlier.given, &need.given].into_iter().enumerate() {
            for fact in facts {
                let holds = &mut given.entry(fact.claim).or_insert([Condition::NEVER; 2])[side];
                *holds = self.terms.or(*holds, fact.when);
            }
        }
        if !given.is_empty() {
            let wanted = [earlier.when, need.when].map(|when| self.terms.for_some_item(when));
            let facts = given.into_iter().map(|(claim, [ours, theirs])| {
                let ours = self.terms.implication(wanted[0], ours);
                let theirs = self.terms.implication(wanted[1], theirs);
                Fact { claim, when: self.terms.and(ours, theirs) }
            });
            earlier.given = facts.collect();
        }
        let when = self.terms.or(earlier.when, need.when);
        // The use that is wanted in more cases is the one to blame.
        if when == need.when && when != earlier.when {
            earlier.trail = Aside(need.trail.0);
        }
        earlier.when = when;
    }
}
