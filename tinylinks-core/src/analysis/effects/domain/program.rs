//! The program's own body. It starts with no facts, and no need may be left at its end.

use super::accounts::AccountId;
use super::checker::{Body, Checker};
use crate::analysis::effects::algebra::{Frame, Loss, Need, Stop, Trail};
use crate::analysis::effects::terms::{Condition, Term, TermKind};
use crate::code::{FunctionId, Position, Span};
use crate::semantics::evaluate;

impl Checker<'_> {
    /// The program's result, and the needs that some run may leave unmet. Or else where the fuel ran out.
    pub fn run(&mut self) -> Result<(Term, Vec<Need>), Span> {
        let main = AccountId::default();
        let Some((result, mut unmet)) = self.attempted(main, Self::run_body) else {
            return Err(self.spent_at.get(&main).copied().unwrap_or_default());
        };
        unmet.extend(self.hopeless_needs());
        self.renew_fuel();
        Ok((result, unmet))
    }

    /// For work that no verdict waits for.
    fn renew_fuel(&mut self) {
        self.draw_on(AccountId::default());
        self.accounts.renew(AccountId::default());
        self.draw_on(AccountId::default());
    }

    fn run_body(&mut self) -> Option<(Term, Vec<Need>)> {
        self.declared.clear();
        self.prover.frame = Frame::new(0, Condition::ALWAYS);
        let code = &self.program.code;
        self.body = Body {
            values: vec![Term::UNIT; code.function(FunctionId::MAIN).slots],
            ..Body::default()
        };
        let result = evaluate(code, self, Position::start(FunctionId::MAIN)).ok()?;
        let prover = &mut self.prover;
        prover.demand_safe(TermKind::Show, result, prover.frame.path, Trail::default());
        let mut unmet = Vec::new();
        for need in std::mem::take(&mut prover.frame.needs) {
            unmet.extend(prover.spelled_out(need));
        }
        unmet.retain_mut(|need| {
            !matches!(prover.terms.kind(need.goal), TermKind::Emits(_)) && prover.is_left(need)
        });
        Some((result, unmet))
    }

    /// The needs that no caller could ever meet, of the functions that nothing calls yet.
    fn hopeless_needs(&mut self) -> Vec<Need> {
        let (mut hopeless, mut uncalled) = (Vec::new(), std::mem::take(&mut self.declared));
        uncalled.retain(|&function| {
            self.reach.has_needs(function) && !self.instances.has_any(function)
        });
        for function in uncalled {
            self.renew_fuel();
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
