//! Where needs meet the facts: at an `assert`, a call, a `get` or `post`, and a page that is shown.

use super::apply::Application;
use super::inference::Inference;
use super::join::add_need;
use super::known::{Identifier, Known};
use super::scope::{Identifiers, MOST_EVENTS, MOST_PENDING, less};
use super::terms::{
    Abstract, Alternatives, Annotation, Aside, Event, Facts, ForAll, Goal, Need, Needs, Summary,
};
use super::trail::Trail;
use super::walk::Term;
use crate::code::Operand;
use crate::semantics::Domain;

impl Inference<'_> {
    pub fn demand_one(&mut self, goal: Goal) {
        let trail = self.solver.trails.wanted(self.at);
        self.demand([(goal.into(), Need { given: Facts::new(), trail: Aside(trail) })].into());
    }

    pub fn show(&mut self, value: &Annotation) {
        let needs = self.solver.showing(value);
        self.demand(needs);
    }

    /// A `get` or a `post`.
    pub fn follow(&mut self, target: &Annotation) {
        let (inner, mut needs) = (self.solver.showing(target), Needs::new());
        let trail = self.solver.trails.through(Trail::default(), Some(self.here()));
        self.solver.add_resolved(&mut needs, inner, &Identifiers::new(), &Facts::new(), trail);
        self.demand(needs);
    }

    /// The paper's `check`. What the facts here do not meet is left to the callers, if any could meet it.
    fn demand(&mut self, needs: Needs) {
        for (goal, need) in needs {
            if let Some(event) = goal.body.event().filter(|event| self.knowledge.has(event)) {
                if matches!(goal.body, Goal::Event(_)) {
                    self.knowledge.mark_asserted(event);
                }
                continue;
            }
            // Each need keeps a copy of its facts, so a body with very many must make do with few.
            let (events, pending) = match goal.body.event() {
                _ if self.frame.needs.len() > 2 * MOST_PENDING => (4, 4),
                Some(_) => (16, MOST_PENDING),
                None => (MOST_EVENTS, MOST_PENDING),
            };
            let facts = self.knowledge.some_since(self.frame.start, events, pending);
            self.solver.spend(facts.len());
            let Some(need) = less(&goal.body, need, &facts) else { continue };
            match &goal.body {
                Goal::Emits(event)
                    if self.rules.one_int_per_predicate()
                        && self.report_second_value(event, need.trail.0) => {}
                Goal::Event(event)
                    if let Some(culprit) = self.beyond_callers(&goal, event, &need.given) =>
                {
                    self.report_unmet(event, need.trail.0, culprit);
                }
                Goal::Event(event) => {
                    let trail = Aside(self.solver.trails.inherited(need.trail.0, event.clone()));
                    add_need(&mut self.frame.needs, goal, Need { trail, ..need });
                }
                _ => add_need(&mut self.frame.needs, goal, need),
            }
        }
    }

    /// `Some` if no caller could meet a need, with the identifier that is the reason if there is one.
    fn beyond_callers(
        &self,
        goal: &ForAll<Goal>,
        event: &Event,
        given: &Facts,
    ) -> Option<Option<Identifier>> {
        let is_bound = |identifier| goal.locals.iter().any(|local| local.identifier == identifier);
        let mut locals = event
            .free()
            .into_iter()
            .filter(|&identifier| identifier >= self.frame.first || is_bound(identifier));
        let may_be_given = |local: &Identifier| {
            given.iter().any(|fact| fact.is_pending() && fact.free().contains(local))
        };
        let culprit = locals.find(|local| !may_be_given(local));
        (self.frame.is_main || !event.is_exact() || culprit.is_some()).then_some(culprit)
    }

    pub fn apply(&mut self, mut callee: Annotation, arguments: &[Operand]) -> Abstract {
        let (mut earlier, mut result) = (Vec::new(), Abstract::default());
        for (index, argument) in arguments.iter().enumerate() {
            let mut argument = self.value(argument);
            if self.is_ill_typed() {
                // Ill-typed terms need have no normal form.
                argument.annotation = Annotation::default();
            }
            // A partial application does nothing, so its argument can wait for the next.
            let summary = callee
                .alternatives()
                .and_then(Alternatives::only_function)
                .filter(|_| index + 1 < arguments.len());
            if let Some(Summary { parameter, result_name, needs, gives, result: inner }) = summary
                && needs.is_empty()
                && gives.is_empty()
                && inner.annotation.alternatives().and_then(Alternatives::only_function).is_some()
            {
                earlier.extend([(*parameter, argument), (*result_name, Abstract::default())]);
                callee = inner.annotation.clone();
                continue;
            }
            result = self.apply_one(&callee, &std::mem::take(&mut earlier), &argument);
            callee = result.annotation.clone();
        }
        result
    }

    fn apply_one(
        &mut self,
        callee: &Annotation,
        earlier: &[(Identifier, Abstract)],
        argument: &Abstract,
    ) -> Abstract {
        let name = Known::Name(self.solver.fresh(None));
        let call = Application { earlier, argument, result: &name, span: Some(self.here()) };
        let known = self.solver.known_of_call(callee, call);
        let call = Application { result: &known, ..call };
        if !self.is_ill_typed() {
            let needs = self.solver.needs_of_call(callee, call);
            self.demand(needs);
        }
        let gives = self.solver.gives_of_call(callee, call);
        self.knowledge.learn(gives, self.here());
        Abstract { annotation: self.solver.result_of_call(callee, call), known }
    }
}
