//! Conditions, as reduced and ordered binary decision diagrams.
//!
//! A condition is `true`, `false`, or a [`TermKind::If`] on one *test*, such as `x == y` or "`x` is a
//! `Some`". Newer tests are mostly nearer the top. Two conditions that agree on every outcome of their
//! tests are one term, so "this path implies that one" is a look-up. Nothing here knows that
//! `x == 1` excludes `x == 2`: `algebra::eliminate` does.
//!
//! A test is about [erased](Terms::erase_to_data) values, so a choice holds a function only if an arm does.

use super::kind::{Term, TermKind};
use super::measure::Traits;
use super::store::Terms;
use crate::analysis::effects::tables::{Set, Table};

/// Only this layer makes one, so its term is always a constant or a [`TermKind::If`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Condition(pub(super) Term);

impl Condition {
    pub const ALWAYS: Condition = Condition(Term::TRUE);
    pub const NEVER: Condition = Condition(Term::FALSE);

    pub fn of(truth: bool) -> Condition {
        if truth { Condition::ALWAYS } else { Condition::NEVER }
    }

    #[inline(always)]
    pub fn term(self) -> Term {
        self.0
    }

    #[inline(always)]
    pub fn is_never(self) -> bool {
        self.0.0 == Term::FALSE.0
    }

    #[inline(always)]
    pub fn is_always(self) -> bool {
        self.0.0 == Term::TRUE.0
    }

    #[inline(always)]
    fn is_constant(self) -> bool {
        self.0.0 <= Term::TRUE.0
    }
}

impl Terms<'_> {
    /// That `test` holds.
    pub fn test(&mut self, test: Term) -> Condition {
        self.node(test, Condition::ALWAYS, Condition::NEVER)
    }

    fn node(&mut self, test: Term, yes: Condition, no: Condition) -> Condition {
        if yes == no {
            return yes;
        }
        let below = self.order(self.top(yes)).max(self.order(self.top(no)));
        self.ensure(below < self.order(test), "the tests of a condition are in order");
        Condition(self.intern(TermKind::If, &[test, yes.0, no.0]))
    }

    /// The first test, and what is left if it holds and if it does not. A constant has none.
    pub fn decision(&self, condition: Condition) -> Option<(Term, Condition, Condition)> {
        match (self.kind(condition.0), self.parts(condition.0)) {
            (TermKind::If, &[test, yes, no]) => Some((test, Condition(yes), Condition(no))),
            _ => None,
        }
    }

    /// The first test. A constant has one that is lower than any.
    fn top(&self, condition: Condition) -> Term {
        if condition.is_constant() { Term::FALSE } else { self.part(condition.0, 0) }
    }

    fn higher(&self, a: Term, b: Term) -> Term {
        if self.order(a) < self.order(b) { b } else { a }
    }

    /// What is left if `test`, which is not below the top, holds and if it does not.
    fn sides(&self, condition: Condition, test: Term) -> [Condition; 2] {
        if self.top(condition) != test {
            return [condition; 2];
        }
        [Condition(self.part(condition.0, 1)), Condition(self.part(condition.0, 2))]
    }

    pub fn branch(&mut self, on: Condition, yes: Condition, no: Condition) -> Condition {
        if on.is_constant() {
            return if on.is_always() { yes } else { no };
        }
        let yes = if yes == on { Condition::ALWAYS } else { yes };
        let no = if no == on { Condition::NEVER } else { no };
        if yes.is_always() && no.is_never() {
            return on;
        }
        if yes == no || !self.spend(1) {
            return yes;
        }
        if let Some(&known) = self.branches.get(&(on.0, yes.0, no.0)) {
            return Condition(known);
        }
        let test = self.higher(self.top(on), self.higher(self.top(yes), self.top(no)));
        let [a, b, c] = [self.sides(on, test), self.sides(yes, test), self.sides(no, test)];
        let sides = [self.branch(a[0], b[0], c[0]), self.branch(a[1], b[1], c[1])];
        let result = self.node(test, sides[0], sides[1]);
        if !self.is_exhausted() {
            self.branches.insert((on.0, yes.0, no.0), result.0);
        }
        result
    }

    pub fn not(&mut self, a: Condition) -> Condition {
        self.branch(a, Condition::NEVER, Condition::ALWAYS)
    }

    pub fn and(&mut self, a: Condition, b: Condition) -> Condition {
        self.branch(a, b, Condition::NEVER)
    }

    pub fn or(&mut self, a: Condition, b: Condition) -> Condition {
        self.branch(a, Condition::ALWAYS, b)
    }

    /// `a && !b`
    pub fn unless(&mut self, a: Condition, b: Condition) -> Condition {
        if a == b { Condition::NEVER } else { self.branch(b, Condition::NEVER, a) }
    }

    /// `!a || b`
    pub fn implication(&mut self, a: Condition, b: Condition) -> Condition {
        self.branch(a, b, Condition::ALWAYS)
    }

    pub fn agreement(&mut self, a: Condition, b: Condition) -> Condition {
        let opposite = self.not(b);
        self.branch(a, b, opposite)
    }

    pub fn implies(&mut self, a: Condition, b: Condition) -> bool {
        self.unless(a, b).is_never()
    }

    /// The tests of `condition`, lowest first.
    pub fn tests(&mut self, condition: Condition) -> Vec<Term> {
        if condition.is_constant() { Vec::new() } else { self.tests_of_all(&[condition.0]) }
    }

    pub fn tests_of_all(&mut self, conditions: &[Term]) -> Vec<Term> {
        let mut tests = self.walk_into(conditions, &|kind, _| kind == TermKind::If, 1);
        tests.iter_mut().for_each(|node| *node = self.part(*node, 0));
        tests.sort_by_key(|&test| self.order(test));
        tests.dedup();
        tests
    }

    /// That `condition` holds for some outcome of `tests`, which are in order.
    pub fn for_some(&mut self, condition: Condition, tests: &[Term]) -> Condition {
        self.without(condition, tests, &mut Table::default())
    }

    /// That `condition` holds for some value of the items that it ranges over.
    pub fn for_some_item(&mut self, condition: Condition) -> Condition {
        if !self.has(condition.0, Traits::ITEM) {
            return condition;
        }
        let mut tests = self.tests(condition);
        tests.retain(|&test| self.has(test, Traits::ITEM));
        self.for_some(condition, &tests)
    }

    fn without(
        &mut self,
        condition: Condition,
        tests: &[Term],
        done: &mut Table<Condition, Condition>,
    ) -> Condition {
        let test = self.top(condition);
        if tests.first().is_none_or(|&lowest| self.order(test) < self.order(lowest))
            || !self.spend(1)
        {
            return condition;
        }
        if let Some(&known) = done.get(&condition) {
            return known;
        }
        let [yes, no] = self.sides(condition, test).map(|side| self.without(side, tests, done));
        let is_gone =
            tests.binary_search_by_key(&self.order(test), |&gone| self.order(gone)).is_ok();
        let result = if is_gone { self.or(yes, no) } else { self.node(test, yes, no) };
        done.insert(condition, result);
        result
    }

    /// What is left of `condition` if `test` holds, and if it does not.
    pub fn outcomes(&mut self, condition: Condition, test: Term) -> [Condition; 2] {
        let holds = self.test(test);
        [self.and(condition, holds), self.unless(condition, holds)]
            .map(|side| self.for_some(side, &[test]))
    }

    /// Whether `condition` can hold because `test` does, and not merely in spite of it.
    pub fn relies_on(&mut self, condition: Condition, test: Term) -> bool {
        let [yes, no] = self.outcomes(condition, test);
        !self.implies(yes, no)
    }

    /// A simpler condition that agrees with `condition` wherever `context` holds.
    pub fn within(&mut self, condition: Condition, context: Condition) -> Condition {
        self.restricted(condition, context, &mut Table::default())
    }

    /// Coudert and Madre's *restrict*.
    fn restricted(
        &mut self,
        condition: Condition,
        context: Condition,
        done: &mut Table<(Condition, Condition), Condition>,
    ) -> Condition {
        if condition.is_constant() || context.is_constant() || !self.spend(1) {
            return condition;
        }
        if let Some(&known) = done.get(&(condition, context)) {
            return known;
        }
        let test = self.higher(self.top(condition), self.top(context));
        let ([yes, no], [if_yes, if_no]) = (self.sides(condition, test), self.sides(context, test));
        let result = if yes == no {
            let either = self.or(if_yes, if_no);
            self.restricted(condition, either, done)
        } else if if_yes.is_never() {
            self.restricted(no, if_no, done)
        } else if if_no.is_never() {
            self.restricted(yes, if_yes, done)
        } else {
            let sides = [self.restricted(yes, if_yes, done), self.restricted(no, if_no, done)];
            self.node(test, sides[0], sides[1])
        };
        done.insert((condition, context), result);
        result
    }

    /// That the `bool` called `value` is true.
    pub fn truth(&mut self, value: Term) -> Condition {
        match self.kind(value) {
            TermKind::Bool(_) | TermKind::If => Condition(value),
            TermKind::Choice => self.in_any_arm(value, Self::truth),
            _ if self.has(value, Traits::RICH) => {
                let erased = self.erase_to_data(value);
                self.truth(erased)
            }
            _ => self.test(value),
        }
    }

    /// The `bool` that is true just when `condition` holds.
    pub fn value_of(&self, condition: Condition) -> Term {
        match self.decision(condition) {
            Some((test, Condition::ALWAYS, Condition::NEVER))
                if !matches!(
                    self.kind(test),
                    TermKind::Is(_) | TermKind::Equal | TermKind::Less
                ) =>
            {
                test
            }
            _ => condition.0,
        }
    }

    /// The arms of a [`TermKind::Choice`].
    pub fn arms(&self, choice: Term) -> Vec<(Condition, Term)> {
        self.parts(choice).chunks(2).map(|arm| (Condition(arm[0]), arm[1])).collect()
    }

    /// The arms of a choice, with `change` applied to each value. A new test about an arm's value goes
    /// beside the test that picks the arm.
    pub(super) fn changed_arms<T>(
        &mut self,
        arms: Vec<(Condition, Term)>,
        mut change: impl FnMut(&mut Self, Term) -> T,
    ) -> Vec<(Condition, T)> {
        let (mut seen, mut picks, mut changed) = (Set::default(), None, Vec::new());
        for (taken, value) in arms {
            let (mut pending, mut highest) = (vec![taken], None);
            while let Some(node) = pending.pop() {
                if let Some((test, yes, no)) = self.decision(node)
                    && seen.insert(node.0)
                {
                    pending.extend([yes, no]);
                    if seen.insert(test) {
                        highest = Some(highest.map_or(test, |other| self.higher(test, other)));
                    }
                }
            }
            picks = highest.or(picks);
            if self.spend(1) {
                let placement = self.beside(picks.unwrap_or(value));
                changed.push((taken, self.placing(placement, |terms| change(terms, value))));
            }
        }
        changed
    }

    /// That the value of the arm that is taken passes `test`.
    pub(super) fn in_any_arm(
        &mut self,
        choice: Term,
        test: impl FnMut(&mut Self, Term) -> Condition,
    ) -> Condition {
        let mut arms = self.changed_arms(self.arms(choice), test);
        // If no other arm is taken, the last is.
        let last = arms.pop().map_or(Condition::NEVER, |arm| arm.1);
        arms.into_iter()
            .rfold(last, |otherwise, (taken, passes)| self.branch(taken, passes, otherwise))
    }
}
