//! `for`. The body is walked once, in a frame of its own, and summed up as a function of the item.

use super::checker::{Checker, Loop};
use super::shapes::SHAPED;
use crate::analysis::effects::caps::Detail;
use crate::analysis::effects::terms::{Condition, Term, Traits};

impl Checker<'_> {
    pub(super) fn begin_turn(&mut self, list: Term) {
        let list = if self.is_ill_typed() { Term::MISTAKE } else { list };
        let (is_live, prover) = (!self.is_dead(), &mut self.prover);
        let is_parameter = !prover.terms.has(list, SHAPED);
        let mut item = prover.terms.fresh_carrying(prover.terms.has(list, Traits::CARRIES));
        let outer = Some(prover.enter(Condition::of(is_live)));
        if !is_parameter {
            item = prover.any_of(list);
        }
        let first_occurrence = prover.journal.occurrences.len();
        self.body.loops.push(Loop {
            list,
            item,
            is_parameter,
            outer,
            first_occurrence,
            result: Term::UNIT,
        });
        self.body.pages.push(Vec::new());
    }

    /// A turn with no `value` has written into the page around it.
    pub(super) fn finish_turn(&mut self, value: Option<Term>) {
        let (prover, written) = (&mut self.prover, self.body.pages.pop().unwrap_or_default());
        let Some(current) = self.body.loops.last_mut() else { return };
        let Some(outer) = current.outer.take() else { return };
        let result = value.unwrap_or_else(|| prover.terms.page(&written));
        if value.is_none() && result == Term::SAFE_PAGE && prover.frame.is_idle() {
            prover.frame = outer;
            return;
        }
        let (source, item) = if current.is_parameter {
            (current.list, current.item)
        } else {
            (Term::UNIT, Term::UNIT)
        };
        if !current.is_parameter {
            prover.drop_facts_of_turn();
        }
        let turn = match value {
            None if !current.is_parameter => {
                prover.sum_up_without_facts(result, &[item], Detail::EXACT)
            }
            _ => prover.sum_up(result, &[item], Detail::EXACT),
        };
        prover.frame = outer;
        prover.journal.end_loop(current.first_occurrence);
        prover.take_turns(&turn, source);
        current.result = prover.collected(&turn, current.list, source);
        if value.is_none() && prover.summaries.get(turn.id).summary.result != Term::SAFE_PAGE {
            self.body.pages.last_mut().into_iter().for_each(|page| page.push(current.result));
        }
    }
}
