//! The program's own body. It starts with no facts, and no need may be left at its end.

use super::checker::{Body, Checker};
use crate::analysis::effects::algebra::{Loss, Need, Stop, Trail};
use crate::analysis::effects::tables::Set;
use crate::analysis::effects::terms::{Term, TermKind};
use crate::code::{FunctionId, Position};
use crate::limits::Exhausted;
use crate::semantics::evaluate;

impl Checker<'_> {
    /// The program's result, and the needs that some run may leave unmet.
    pub fn run(&mut self) -> Result<(Term, Vec<Need>), Exhausted> {
        let code = &self.program.code;
        self.body = Body {
            values: vec![Term::UNIT; code.function(FunctionId::MAIN).slots],
            ..Body::default()
        };
        let result = evaluate(code, self, Position::start(FunctionId::MAIN))?;
        let prover = &mut self.prover;
        prover.demand_safe(TermKind::Show, result, prover.frame.path, Trail::default());
        let mut unmet = Vec::new();
        for need in std::mem::take(&mut prover.frame.needs) {
            unmet.extend(prover.spelled_out(need));
        }
        unmet.retain_mut(|need| {
            !matches!(prover.terms.kind(need.goal), TermKind::Emits(_)) && prover.is_left(need)
        });
        if prover.terms.is_exhausted() {
            return Err(Exhausted);
        }
        unmet.extend(self.hopeless_needs());
        Ok((result, unmet))
    }

    /// The needs that no caller could ever meet, of the functions that nothing calls yet.
    fn hopeless_needs(&mut self) -> Vec<Need> {
        let called: Set<_> = self.instances.functions().collect();
        let mut hopeless = Vec::new();
        for function in std::mem::take(&mut self.declared) {
            if called.contains(&function) {
                continue;
            }
            let code = self.program.code.function(function);
            let call =
                self.summary_of(function, vec![Term::UNIT; code.captures.len() + code.arity]);
            let (entry, prover) = (self.prover.summaries.get(call.id), &self.prover);
            if entry.guesses || prover.terms.is_exhausted() {
                continue;
            }
            let is_hopeless = |need: &&Need| {
                let stops = prover.journal.stops(need.trail.0);
                need.when.is_always()
                    && matches!(
                        prover.terms.kind(need.goal),
                        TermKind::Event(_) | TermKind::InLink(_)
                    )
                    && stops.iter().any(|stop| matches!(stop, Stop::Lost(Loss::Local(..))))
            };
            hopeless.extend(entry.summary.needs.iter().filter(is_hopeless).cloned());
        }
        hopeless
    }
}
