//! Parting a call's arguments into their *shape*, which says what code they hold, and their data.
//!
//! `(log, 3)` and `(log, n + 1)` have one shape, with a parameter where the number is. Beside a list
//! of closures a `[]` stays, since a parameter there might be any number of unknown functions.

use crate::analysis::effects::caps::{Attempt, TABLE_SIZE};
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::{Condition, Tag, Term, TermKind, Terms, Traits};

pub(super) struct Parting<'t, 'a> {
    terms: &'t mut Terms<'a>,
    attempt: Attempt,
    /// Whether one of the values is a list of closures.
    keeps_lists: bool,
    /// What each parameter stands for.
    data: Vec<Term>,
    unmerged: usize,
    done: Table<Term, Term>,
}

/// What an instance is told of. A mistake counts, so that no error is made of what is done with it.
pub(super) const SHAPED: Traits = Traits::FUNCTION.or(Traits::MISTAKE);

pub(super) fn is_list_of_code(terms: &mut Terms, value: Term) -> bool {
    terms.has(value, Traits::FUNCTION) && terms.is_list(value)
}

pub(super) struct Parted {
    pub shapes: Vec<Term>,
    /// What each of their parameters stands for.
    pub data: Vec<Term>,
    /// How many alternatives could not be merged with another of their code.
    pub unmerged: usize,
}

pub(super) fn part(terms: &mut Terms, attempt: Attempt, values: &[Term]) -> Parted {
    let keeps_lists = values.iter().any(|&value| is_list_of_code(terms, value));
    let mut parting = Parting {
        terms,
        attempt,
        keeps_lists,
        data: Vec::new(),
        unmerged: 0,
        done: Table::default(),
    };
    // An argument that is data has a parameter to itself, so that shapes differ only in their code.
    let shapes = values.iter().map(|&value| {
        match parting.terms.has(value, SHAPED) || parting.is_kept(value) {
            true => parting.shape(value),
            false => parting.parameter(value),
        }
    });
    Parted { shapes: shapes.collect(), data: parting.data, unmerged: parting.unmerged }
}

impl Parting<'_, '_> {
    fn parameter(&mut self, value: Term) -> Term {
        self.data.push(value);
        self.terms.parameter(self.data.len() - 1)
    }

    fn shape(&mut self, value: Term) -> Term {
        let is_open = self.terms.has(value, Traits::OPEN);
        if let Some(&known) = self.done.get(&value).filter(|_| is_open) {
            return known;
        }
        let is_table =
            self.attempt == Attempt::Fine && self.terms.measure(value).size >= TABLE_SIZE;
        let shape = match self.terms.kind(value) {
            _ if self.is_kept(value) => value,
            _ if !self.terms.has(value, SHAPED) || !self.terms.spend(1) => self.parameter(value),
            _ if !is_open && is_table => value,
            TermKind::Choice => self.shape_of_choice(value),
            kind => {
                let mut parts = self.terms.parts(value).to_vec();
                for (index, part) in parts.iter_mut().enumerate() {
                    // That a list is made from no other is part of its shape.
                    if index != 1 || !self.terms.draws_its_own(value) {
                        *part = self.shape(*part);
                    }
                }
                self.terms.intern(kind, &parts)
            }
        };
        self.done.insert(value, shape);
        shape
    }

    /// Whether it is a short, written list that stays in the shape. A program has only so many.
    fn is_kept(&self, value: Term) -> bool {
        self.keeps_lists
            && matches!(self.terms.kind(value), TermKind::Built(Tag::Cons | Tag::Nil))
            && self.terms.measure(value).size < TABLE_SIZE
            && !self.terms.has(value, Traits::OPEN.or(Traits::FOLDED).or(Traits::RICH))
    }

    /// Alternatives that are alike are merged, so that there are only so many shapes.
    fn shape_of_choice(&mut self, choice: Term) -> Term {
        let mut groups = Vec::<Vec<(Condition, Term)>>::new();
        let (mut places, mut kinds) = (Table::default(), Set::default());
        for arm in self.terms.alternatives(choice, Condition::ALWAYS) {
            let is_shaped = self.terms.has(arm.1, SHAPED)
                || (self.keeps_lists && self.terms.kind(arm.1) == TermKind::Built(Tag::Nil));
            let likeness = is_shaped.then(|| self.terms.likeness(arm.1));
            let place = *places.entry(likeness).or_insert(groups.len());
            kinds.insert(likeness.map(|like| (like.kind, like.parts)));
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push(arm);
        }
        self.unmerged += groups.len() - kinds.len();
        // A mistake in its tests is no part of its shape.
        if places.len() == usize::from(places.contains_key(&None)) {
            return self.parameter(choice);
        }
        let (count, mut remaining, mut arms) = (groups.len(), Condition::ALWAYS, Vec::new());
        for (index, group) in groups.into_iter().enumerate() {
            let mut taken = remaining;
            if index + 1 < count {
                let reached =
                    group.iter().fold(Condition::NEVER, |any, arm| self.terms.or(any, arm.0));
                let selector = self.parameter(self.terms.value_of(reached));
                let selects = self.terms.test(selector);
                (taken, remaining) =
                    (self.terms.and(remaining, selects), self.terms.unless(remaining, selects));
            }
            let merged = self.merged(&group);
            arms.push((taken, self.shape(merged)));
        }
        self.terms.choice(&arms)
    }

    fn merged(&mut self, group: &[(Condition, Term)]) -> Term {
        let first = group[0].1;
        if !self.terms.has(first, SHAPED) {
            return self.terms.choice(group);
        }
        // Where none is reached the last stands in, so that the parts are always of one alternative.
        let (mut group, last) = (group.to_vec(), group.len() - 1);
        let others =
            group[..last].iter().fold(Condition::NEVER, |any, arm| self.terms.or(any, arm.0));
        group[last].0 = self.terms.not(others);
        let parts = (0..self.terms.parts(first).len()).map(|index| {
            let arms: Vec<_> =
                group.iter().map(|arm| (arm.0, self.terms.part(arm.1, index))).collect();
            self.terms.choice(&arms)
        });
        let parts: Vec<_> = parts.collect();
        self.terms.intern(self.terms.kind(first), &parts)
    }
}
