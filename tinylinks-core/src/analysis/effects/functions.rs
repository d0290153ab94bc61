//! Summing up a body: of a function, of a link or form, or of functions that recurse together.

use std::collections::VecDeque;

use super::inference::{Frame, Inference};
use super::known::{Identifier, Known};
use super::terms::{Abstract, Annotation, Facts, Goal, Needs, Path, Summary};
use super::walk::Term;
use super::widen::Precision;
use crate::code::{FunctionId, Position};
use crate::diagnostic::Enclosure;
use crate::limits::Exhausted;
use crate::lower::Component;
use crate::semantics::evaluate;

/// A summary with open calls that has changed this often is widened harder.
const PATIENCE: usize = 16;

impl Inference<'_> {
    fn bind_parameters(&mut self, function: FunctionId) -> Vec<Identifier> {
        let parameters = self.program.parameters(function);
        let bind = |&variable| {
            let identifier = self.solver.fresh(Some(variable));
            self.set(
                variable,
                Abstract {
                    known: Known::Name(identifier),
                    annotation: Path::Variable(identifier).into(),
                },
            );
            identifier
        };
        parameters.iter().map(bind).collect()
    }

    /// Evaluates a body in a frame of its own, whose identifiers start at `first`.
    /// `finish` sees its result while its facts still hold.
    fn in_frame<T>(
        &mut self,
        function: FunctionId,
        first: Identifier,
        scope: Enclosure,
        finish: impl FnOnce(&mut Self, Abstract) -> T,
    ) -> Result<(T, Needs), Exhausted> {
        let (at, program, start) = (self.at, self.program, self.knowledge.checkpoint());
        let outer = std::mem::replace(
            &mut self.frame,
            Frame { start, first, needs: Needs::new(), is_main: false },
        );
        let result = evaluate(&program.code, self, Position::start(function))?;
        let finished = finish(self, result);
        self.knowledge.roll_back(start, scope);
        self.at = at;
        let needs = std::mem::replace(&mut self.frame, outer).needs;
        let gone = self.solver.made_since(first, &needs);
        Ok((finished, self.solver.forget_in_needs(needs, &gone)))
    }

    pub fn function(&mut self, function: FunctionId) -> Result<Annotation, Exhausted> {
        let (mut parameters, start) = (self.bind_parameters(function), self.knowledge.now);
        let result_name = self.solver.fresh(None);
        let first = self.solver.next_identifier();
        let ((result, gives), needs) =
            self.in_frame(function, first, Enclosure::Function, |inference, result| {
                inference.solver.leave(
                    first,
                    result,
                    inference.knowledge.since(inference.frame.start),
                    Some(result_name),
                )
            })?;
        let parameter = parameters.pop().unwrap_or(result_name);
        let innermost = Annotation::from(Summary { parameter, result_name, needs, gives, result });
        // A partial application does nothing but wait for the next argument.
        let curried = parameters.into_iter().rfold(innermost, |inner, parameter| {
            Summary {
                parameter,
                result_name,
                needs: Needs::new(),
                gives: Facts::new(),
                result: inner.into(),
            }
            .into()
        });
        Ok(self.solver.finished(&curried, self.knowledge.now - start))
    }

    /// A link or a form needs what its body does, and what showing the body's page does.
    pub fn link_or_form(&mut self, function: FunctionId) -> Result<Annotation, Exhausted> {
        // What is typed into a form is as unknown outside it as any local.
        let first = self.solver.next_identifier();
        self.bind_parameters(function);
        let ((), mut needs) =
            self.in_frame(function, first, Enclosure::Link, |inference, page| {
                inference.show(&page.annotation)
            })?;
        for (goal, need) in needs.extract_if(.., |goal, _| matches!(goal.body, Goal::Emits(_))) {
            let trail = self.solver.trails.emitted(need.trail.0);
            goal.body.event().into_iter().for_each(|event| self.report_unmet(event, trail, None));
        }
        Ok(Annotation::page(needs))
    }

    /// Starts from functions that need nothing and never return, and weakens
    /// them until every body keeps its function's summary.
    pub fn component(&mut self, component: &Component) -> Result<(), Exhausted> {
        let count = component.functions.len();
        for function in &component.functions {
            self.summaries[function.index()] = Annotation::default();
        }
        let (mut queue, mut queued): (VecDeque<_>, _) = ((0..count).collect(), vec![true; count]);
        let (mut earlier, mut errors) = (vec![Vec::new(); count], Vec::new());
        errors.resize_with(count, Vec::new);
        while let Some(member) = queue.pop_front() {
            queued[member] = false;
            let function = component.functions[member];
            let (before, start) = (self.errors.len(), self.knowledge.now);
            let found = self.function(function)?;
            // Only the last round sees the final summaries.
            errors[member] = self.errors.split_off(before);
            let old = self.summaries[function.index()].clone();
            let new = self.weakened(&old, found, earlier[member].len(), self.knowledge.now - start);
            // Each is weaker than the last, so one that comes back means that all since then mean the same.
            if !earlier[member].iter().rev().take(8).any(|summary| *summary == new) {
                earlier[member].push(new.clone());
                self.summaries[function.index()] = new;
                queue.extend(
                    component.users[member]
                        .iter()
                        .filter(|&&user| !std::mem::replace(&mut queued[user], true)),
                );
            }
        }
        self.errors.extend(errors.into_iter().flatten());
        Ok(())
    }

    /// A summary that promises no more than either.
    fn weakened(
        &mut self,
        old: &Annotation,
        found: Annotation,
        round: usize,
        steps: usize,
    ) -> Annotation {
        if old.is_empty() || *old == found {
            return found;
        }
        let mut both = self.solver.union(vec![old.clone(), found]);
        let precision = match (both.measure().has_calls, round) {
            (true, PATIENCE..) => Some(Precision::COARSE),
            (true, _) | (false, 2..) => Some(Precision::FINE),
            (false, _) => None,
        };
        if let Some(precision) = precision {
            both = self.solver.widened(&both, precision);
        }
        self.solver.finished(&both, steps)
    }
}
