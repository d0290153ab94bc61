//! Looking an event up among the facts.
//!
//! One that is written alike meets it at once. Any other of its predicate is a *rival*, and meets it
//! where their values are equal. So `assert Ok(b)` after `event Ok(a)` is unmet only if `a != b`.

use super::prover::Prover;
use crate::analysis::effects::caps::{CHOICES_OPENED, UNSURE_RIVALS};
use crate::analysis::effects::terms::{Condition, Predicate, Substitution, Term, TermKind};

impl Prover<'_> {
    /// `goal` in the words that the callers will have for it.
    pub(super) fn abbreviated_goal(&mut self, mut goal: Term, when: Condition) -> Term {
        for each in self.frame.abbreviations.clone() {
            if self.terms.implies(when, each.when) {
                goal = self.terms.rewrite(goal, &mut Substitution::of(each.value, each.name));
            }
        }
        goal
    }

    /// The part of `when` in which `event` may not have occurred.
    pub(super) fn unmet(&mut self, event: Term, when: Condition) -> Condition {
        let unmet = self.terms.unless(when, self.frame.holds(event));
        match self.terms.kind(event) {
            TermKind::Event(predicate) if !unmet.is_never() => {
                self.unmet_by_rivals(event, predicate, unmet)
            }
            _ => unmet,
        }
    }

    /// A goal for each arm of the choices in `goal`, less those that have occurred as they stand.
    pub(super) fn cases(&mut self, goal: Term, when: Condition) -> Vec<(Term, Condition)> {
        let (mut open, mut cases, mut room) = (vec![(goal, when)], Vec::new(), CHOICES_OPENED);
        while let Some((goal, when)) = open.pop() {
            let event = self.terms.event_in(goal);
            let when = self.terms.unless(when, self.frame.holds(event));
            match self.terms.first_choice(goal).filter(|_| room > 0) {
                _ if when.is_never() => {}
                None => cases.push((goal, when)),
                Some(choice) => {
                    room -= 1;
                    for (when, value) in self.terms.alternatives(choice, when).into_iter().rev() {
                        open.push((
                            self.terms.rewrite(goal, &mut Substitution::of(choice, value)),
                            when,
                        ));
                    }
                }
            }
        }
        cases
    }

    fn unmet_by_rivals(
        &mut self,
        event: Term,
        predicate: Predicate,
        mut unmet: Condition,
    ) -> Condition {
        let count = self.frame.events_of(predicate).len();
        self.terms.spend(count / 16);
        let (mut room, mut room_for_unsure) = (self.attempt.rivals(), UNSURE_RIVALS);
        for index in (0..count).rev() {
            let rival = self.frame.events_of(predicate)[index];
            if rival == event || self.terms.clash(event, rival) {
                continue;
            }
            let holds = self.frame.holds(rival);
            let helps = self.terms.and(unmet, holds);
            if helps.is_never() || (helps != unmet && room_for_unsure == 0) {
                continue;
            }
            let met = self.terms.same_where(event, rival, holds);
            room_for_unsure -= usize::from(helps != unmet && !met.is_never());
            (unmet, room) = (self.terms.unless(unmet, met), room - 1);
            if unmet.is_never() || room == 0 {
                break;
            }
        }
        unmet
    }
}
