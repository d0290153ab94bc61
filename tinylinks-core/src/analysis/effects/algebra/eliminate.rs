//! Taking the hidden tests out of a condition: "for some value of the locals, this holds".
//!
//! Dropping a test is always sound, but loses what it has to do with the others. So first:
//!
//! - where `x == y` holds, `y` is put in the place of `x`, in the other tests and in the goal;
//! - where a value's constructor is tested, each constructor is put in its place in turn. A name
//!   has one type, so those are all the cases.
//!
//! Terms fold as they are rebuilt, so `x == 1 && x == 2` becomes `false` by itself. This is all that
//! the checker knows of equality. With every test hidden, it decides whether a need is met.

use super::journal::Stop;
use super::prover::Prover;
use super::scope::Scope;
use super::summary::Need;
use crate::analysis::effects::caps::{Detail, elimination_work};
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::{Condition, Substitution, Term, TermKind, Traits};

/// A goal, and when it is wanted.
type Case = (Term, Condition);

/// Which hidden tests are split into cases. If one takes too much work, the next is tried.
#[derive(Clone, Copy, PartialEq)]
enum Splitting {
    All,
    /// Only the equalities that say what a name stands for. They carry a rule over a row's fields
    /// from one name of the row to another, however many cases the rule has.
    Names,
}

impl Prover<'_> {
    /// A condition with no hidden test, which holds wherever `condition` does.
    pub(super) fn possible(&mut self, condition: Condition, scope: &Scope) -> Condition {
        if scope.shows_all_of(&mut self.terms, condition.term()) {
            return condition;
        }
        let definitions = self.definitions(&[condition.term()], scope.first);
        let cases = self.eliminate((Term::UNIT, condition), &definitions, scope);
        cases.first().map_or(Condition::NEVER, |case| case.1)
    }

    /// A condition with no hidden test, under which `condition` holds wherever `context` does.
    pub(super) fn certain(
        &mut self,
        condition: Condition,
        context: Condition,
        scope: &Scope,
    ) -> Condition {
        let missing = self.terms.unless(context, condition);
        let missing = self.possible(missing, scope);
        self.terms.not(missing)
    }

    /// Whether a need of the program itself is left in some run.
    pub fn is_left(&mut self, need: &mut Need) -> bool {
        let shortcuts = self.shortcuts;
        let is_left = self.can_hold(need.when);
        if self.shortcuts > shortcuts {
            need.trail.0 = self.journal.extended(need.trail.0, Stop::Shortcut(self.journal.at));
        }
        is_left
    }

    pub fn can_hold(&mut self, condition: Condition) -> bool {
        let scope = Scope { is_top: true, ..Scope::new(0, Detail::EXACT) };
        !self.possible(condition, &scope).is_never()
    }

    /// Cases that cover `case`, and whose conditions have no hidden test. A goal stays hidden only
    /// where no other name for it is known.
    pub(super) fn eliminate(
        &mut self,
        case: Case,
        definitions: &[Term],
        scope: &Scope,
    ) -> Vec<Case> {
        let tests = self.terms.tests_of_all(&[definitions, &[case.1.term()]].concat());
        for splitting in [Splitting::All, Splitting::Names] {
            let trial = self.terms.begin_trial(elimination_work(tests.len()));
            let when = definitions.iter().fold(case.1, |all, &each| {
                let holds = self.terms.truth(each);
                self.terms.and(all, holds)
            });
            let cases = self.split_fully((case.0, when), splitting, scope);
            if self.terms.end_trial(trial) {
                return cases;
            }
            self.shortcuts += 1;
        }
        // Each definition that can be afforded still rules some outcomes out.
        let mut when = case.1;
        for &definition in definitions {
            let trial = self.terms.begin_trial(elimination_work(tests.len()) / 8);
            let holds = self.terms.truth(definition);
            let narrower = self.terms.and(when, holds);
            if self.terms.end_trial(trial) {
                when = narrower;
            }
        }
        let mut hidden = self.terms.tests(when);
        hidden.retain(|&test| scope.hides_test(&mut self.terms, test));
        let when = self.terms.for_some(when, &hidden);
        Vec::from_iter((!when.is_never()).then_some((case.0, when)))
    }

    fn split_fully(&mut self, case: Case, splitting: Splitting, scope: &Scope) -> Vec<Case> {
        let (mut open, mut done) = (vec![case], Vec::new());
        while let Some((goal, when)) = open.pop() {
            let tests = self.terms.tests(when);
            let mut hidden = tests.clone();
            hidden.retain(|&test| scope.hides_test(&mut self.terms, test));
            let cases = if when.is_never() || !self.terms.spend(1) {
                None
            } else {
                self.split_tests((goal, when), &tests, &hidden, splitting, scope)
                    .or_else(|| self.split_goal((goal, when), scope))
            };
            match cases {
                Some(cases) => {
                    let start = open.len();
                    cases.into_iter().for_each(|case| self.add_case(&mut open, start, case));
                }
                None => {
                    let when = self.terms.for_some(when, &hidden);
                    self.add_case(&mut done, 0, (goal, when));
                }
            }
        }
        done
    }

    fn add_case(&mut self, cases: &mut Vec<Case>, from: usize, (goal, when): Case) {
        match cases[from..].iter_mut().find(|case| case.0 == goal) {
            Some(case) => case.1 = self.terms.or(case.1, when),
            None => cases.extend((!when.is_never()).then_some((goal, when))),
        }
    }

    fn replaced(&mut self, (goal, when): Case, from: Term, to: Term) -> Case {
        let mut substitution = Substitution::of(from, to);
        let goal = self.terms.rewrite(goal, &mut substitution);
        (goal, self.terms.rewrite_condition(when, &mut substitution))
    }

    /// One case for each arm of a choice in the goal.
    fn split_goal(&mut self, (goal, when): Case, scope: &Scope) -> Option<Vec<Case>> {
        let inside = self.terms.walk(&[goal], &|_, measure| measure.traits.has(Traits::OPEN));
        let choice = inside.into_iter().find(|&term| match self.terms.kind(term) {
            TermKind::Choice if scope.detail.widens => true,
            TermKind::Choice | TermKind::If => {
                !scope.shows_all_of(&mut self.terms, term) || self.has_drawn_item(term, scope)
            }
            _ => false,
        })?;
        let arms = match self.terms.kind(choice) {
            TermKind::Choice => self.terms.arms(choice),
            _ => {
                let holds = self.terms.truth(choice);
                vec![(holds, Term::TRUE), (self.terms.not(holds), Term::FALSE)]
            }
        };
        let cases = arms.into_iter().map(|(taken, value)| {
            let (goal, when) = self.replaced((goal, when), choice, value);
            (goal, self.terms.and(when, taken))
        });
        Some(cases.collect())
    }

    /// A choice may be what says that the item is there at all.
    fn has_drawn_item(&mut self, term: Term, scope: &Scope) -> bool {
        let locals = self.terms.locals_from(&[term], scope.first);
        locals.into_iter().any(|local| self.source_of(local).is_some())
    }

    /// The cases of the first hidden test that says something of a value that is used elsewhere.
    fn split_tests(
        &mut self,
        case: Case,
        tests: &[Term],
        hidden: &[Term],
        splitting: Splitting,
        scope: &Scope,
    ) -> Option<Vec<Case>> {
        if hidden.is_empty() {
            return None;
        }
        // How many tests have each term in them, and the terms that are used whole, not for a part.
        let (mut uses, mut whole) = (Table::<Term, usize>::default(), Set::<Term>::default());
        for &root in tests.iter().chain([&case.0]) {
            for term in self.terms.walk(&[root], &|_, measure| measure.traits.has(Traits::OPEN)) {
                *uses.entry(term).or_default() += 1;
                if !matches!(
                    self.terms.kind(term),
                    TermKind::Part(..) | TermKind::Is(_) | TermKind::If
                ) {
                    whole.extend(self.terms.parts(term));
                }
            }
        }
        let mut equalities = Vec::new();
        for &test in hidden.iter().rev() {
            if self.terms.kind(test) == TermKind::Equal
                && let Some(value) = self.side_to_solve(test, scope)
                && uses.get(&value) > Some(&1)
            {
                let is_of_names = self.terms.parts(test).iter().all(|&side| self.is_name(side));
                equalities.extend((is_of_names || splitting == Splitting::All).then_some((
                    is_of_names,
                    test,
                    value,
                )));
            }
        }
        // Once a field has been replaced, nothing that is learnt of its record can reach it.
        equalities.sort_by_key(|&(is_of_names, _, value)| (!is_of_names, !self.is_name(value)));
        if let Some((_, _, value)) =
            equalities.into_iter().find(|each| self.terms.relies_on(case.1, each.1))
        {
            return Some(self.solved(case, value, hidden));
        }
        if splitting == Splitting::Names {
            return None;
        }
        let (test, value) = hidden.iter().rev().find_map(|&test| {
            let value = self.terms.tested(test)?;
            (whole.contains(&value) && self.terms.has(value, Traits::OPEN)).then_some((test, value))
        })?;
        let constructions = match self.terms.kind(test) {
            TermKind::Is(tag) => self.terms.constructions_of(value, tag),
            _ => vec![Term::TRUE, Term::FALSE],
        };
        Some(constructions.into_iter().map(|built| self.replaced(case, value, built)).collect())
    }

    /// Whether it stands for a whole value, such as a row: a local, or the first item of a list.
    fn is_name(&self, value: Term) -> bool {
        matches!(self.terms.kind(value), TermKind::Local { .. } | TermKind::HEAD)
    }

    /// The side of an equality that the other can take the place of. A local goes first, or else the newer.
    fn side_to_solve(&mut self, test: Term, scope: &Scope) -> Option<Term> {
        let (older, newer) = (self.terms.part(test, 0), self.terms.part(test, 1));
        let is_local = |value| matches!(self.terms.kind(value), TermKind::Local { .. });
        let ways = if is_local(older) && !is_local(newer) {
            [(older, newer), (newer, older)]
        } else {
            [(newer, older), (older, newer)]
        };
        let way = ways.into_iter().find(|&(from, to)| {
            self.terms.has(from, Traits::OPEN)
                && !self.terms.is_constructed(from)
                && scope.hides_test(&mut self.terms, from)
                && !self.terms.contains(to, from)
        });
        way.map(|way| way.0)
    }

    /// One case for each thing that `value` is tested to equal, and one in which it equals none.
    fn solved(&mut self, case: Case, value: Term, tests: &[Term]) -> Vec<Case> {
        let (mut cases, mut otherwise) = (Vec::new(), case.1);
        for &test in tests.iter().rev() {
            let other = match (self.terms.kind(test), self.terms.parts(test)) {
                (TermKind::Equal, &[a, b]) if a == value || b == value => {
                    if a == value {
                        b
                    } else {
                        a
                    }
                }
                _ => continue,
            };
            if self.terms.contains(other, value) {
                continue;
            }
            // That it is not `None` may yet say that it is a `Some`. But then `None` needs a case.
            // One with a name in it may be of another type, which must not take that name's tests.
            let is_ruled_out =
                matches!(self.terms.kind(other), TermKind::Bool(_) | TermKind::Built(_))
                    && (!self.terms.has(other, Traits::OPEN) || self.terms.relies_on(case.1, test));
            if is_ruled_out || self.terms.relies_on(case.1, test) {
                cases.push(self.replaced(case, value, other));
            }
            otherwise = self.terms.outcomes(otherwise, test)[1];
            if is_ruled_out {
                let are_equal = self.terms.test(test);
                otherwise = self.terms.unless(otherwise, are_equal);
            }
        }
        cases.push((case.0, otherwise));
        cases
    }
}
