//! Calls: finding the instance, evaluating it until it settles, and using its summary.
//!
//! A recursion can wrap a callback in one more closure at each turn, which would make no end of
//! shapes. Such a closure is *summed up*: it is called on an argument that is not known, and replaced
//! by the summary of that call. Nothing is lost by this unless the closure calls its argument.

use super::checker::{Body, Checker};
use super::instances::{Growth, InstanceId, Shape};
use super::shapes::{SHAPED, is_list_of_code, part};
use crate::analysis::effects::algebra::{Closed, Prover, Record, Trail};
use crate::analysis::effects::caps::{
    BODIES_ON_A_STACK, Detail, FREE_ROUNDS, WRAPPED_NAMES, WRAPPED_SHAPES,
};
use crate::analysis::effects::tables::Table;
use crate::analysis::effects::terms::{Condition, Substitution, Tag, Term, TermKind, Traits};
use crate::code::{FunctionId, FunctionKind, Position};
use crate::semantics::evaluate;
use crate::stack::on_large_stack;

impl Checker<'_> {
    /// Gives any function one argument.
    pub(super) fn apply(&mut self, function: Term, argument: Term, trail: Trail) -> Term {
        let (path, mut ended) = (self.prover.frame.path, Condition::NEVER);
        let mut arms = self.prover.terms.alternatives(function, Condition::ALWAYS);
        for (taken, value) in &mut arms {
            self.prover.frame.path = self.prover.terms.and(path, *taken);
            if !self.is_dead() {
                *value = self.apply_one(*value, argument, trail);
            }
            if self.is_dead() {
                *taken = Condition::NEVER;
            }
            ended = self.prover.terms.or(ended, self.prover.frame.path);
        }
        self.prover.frame.path = ended;
        self.prover.terms.choice(&arms)
    }

    /// A call that may be in another request than this one.
    pub fn apply_apart(&mut self, function: Term, [argument, request]: [Term; 2]) -> Term {
        let outer = std::mem::replace(&mut self.prover.request, request);
        let result = self.apply(function, argument, Trail::default());
        self.prover.request = outer;
        result
    }

    fn apply_one(&mut self, function: Term, mut argument: Term, trail: Trail) -> Term {
        let terms = &mut self.prover.terms;
        let is_followed = match terms.kind(function) {
            TermKind::Closure(id) => {
                let (held, code) =
                    ([terms.parts(function), &[argument]].concat(), terms.code.function(id));
                if held.len() < code.captures.len() + code.arity {
                    return terms.intern(TermKind::Closure(id), &held);
                }
                return self.call_function(id, held, trail);
            }
            // It might have given any event.
            TermKind::Mistake => {
                self.prover.frame.path = Condition::NEVER;
                return function;
            }
            TermKind::Function(id) => !self.prover.summaries.get(id).guesses,
            _ => false,
        };
        if !is_followed {
            argument = self.without_code(argument, Detail::EXACT);
        }
        self.prover.call(function, argument, trail)
    }

    /// `values` are what the function captures, and then all of its arguments.
    pub(super) fn call_function(
        &mut self,
        function: FunctionId,
        values: Vec<Term>,
        trail: Trail,
    ) -> Term {
        let call = self.summary_of(function, values);
        if !self.is_ill_typed() {
            self.prover.demand_all(&call, self.prover.frame.path, trail);
        }
        let (result, here) = (self.prover.return_from(&call), self.here());
        let Prover { terms, journal, .. } = &mut self.prover;
        if terms.has(result, Traits::PAGE) {
            for page in terms.walk(&[result], &|_, measure| measure.traits.has(Traits::PAGE)) {
                if !call.arguments.contains(&page) {
                    journal.page_calls.entry((journal.record, page)).or_insert(here);
                }
            }
        }
        result
    }

    pub(super) fn summary_of(&mut self, function: FunctionId, mut values: Vec<Term>) -> Closed {
        let (mut shape, mut growth) = (Vec::new(), Growth::default());
        if values.iter().any(|&value| self.prover.terms.has(value, SHAPED)) {
            for value in &mut values {
                if self.prover.terms.has(*value, Traits::MISTAKE)
                    && self.instances.is_running(function)
                {
                    *value = self.blurred(*value);
                }
            }
            let mut hidden = Substitution::default();
            growth = self.shrink(function, &mut values, &mut hidden);
            (shape, values) = part(&mut self.prover.terms, self.prover.attempt, &values);
            values
                .iter_mut()
                .for_each(|value| *value = self.prover.terms.rewrite(*value, &mut hidden));
        }
        let id = self.instances.find(function, &shape).unwrap_or_else(|| {
            self.settle(function, Shape { values: shape, data: values.len() }, growth)
        });
        values.push(self.prover.request);
        let mut call = self.instances.read(id).clone();
        for argument in &mut call.arguments {
            if let TermKind::Parameter(index) = self.prover.terms.kind(*argument) {
                *argument = values[index as usize];
            }
        }
        call
    }

    /// Makes an instance, and evaluates it and all that recurse with it until none changes.
    fn settle(&mut self, function: FunctionId, shape: Shape, growth: Growth) -> InstanceId {
        let least = self.prover.least_summary();
        let mut visit = self.instances.begin(function, shape, least, growth);
        let id = visit.id;
        self.update(id, if growth.is_unrolling { Detail::WIDE } else { Detail::EXACT });
        self.instances.finish_first_evaluation(&visit);
        while let Some(stale) = self.instances.next_stale(&mut visit) {
            self.update(stale, Detail::WIDE);
        }
        self.instances.end(visit);
        id
    }

    fn update(&mut self, id: InstanceId, detail: Detail) {
        if !self.prover.terms.spend(8) {
            return;
        }
        let journal = &mut self.prover.journal;
        self.records += 1;
        let (at, record) =
            (journal.at, std::mem::replace(&mut journal.record, Record(self.records)));
        let current = self.instances.current.replace(id);
        let (body, frame) = (std::mem::take(&mut self.body), self.prover.enter(Condition::ALWAYS));
        let request = self.prover.request;
        self.depth += 1;

        let found = match self.depth % BODIES_ON_A_STACK {
            0 => on_large_stack(|| self.evaluate_instance(id, detail)).ok().flatten(),
            _ => self.evaluate_instance(id, detail),
        };
        match found {
            Some(found) => self.adopt(id, found),
            None => self.prover.terms.exhaust(),
        }
        self.depth -= 1;
        (self.body, self.prover.frame, self.prover.request) = (body, frame, request);
        self.instances.current = current;
        if self.prover.terms.is_exhausted() {
            self.spent_at = Some(self.spent_at());
        }
        (self.prover.journal.at, self.prover.journal.record) = (at, record);
    }

    fn evaluate_instance(&mut self, id: InstanceId, detail: Detail) -> Option<Closed> {
        let (program, instance) = (self.program, self.instances.get(id));
        let (function, shape) = (instance.function, instance.shape.clone());
        let code = program.code.function(function);
        self.body = Body { values: vec![Term::UNIT; code.slots], ..Body::default() };
        self.prover.journal.at = Position::start(function);
        self.prover.request = self.prover.terms.parameter(shape.data);
        if code.kind != FunctionKind::Fun {
            self.prover.request = self.prover.terms.fresh();
            self.prover.journal.requests.push((self.prover.request, function));
        }
        let slots = code.captures.iter().copied().chain((0..code.arity).map(Into::into));
        for (index, slot) in slots.enumerate() {
            // What is typed into a form is as unknown outside it as any local.
            let is_typed = code.kind != FunctionKind::Fun && index >= code.captures.len();
            let terms = &mut self.prover.terms;
            let value = match shape.values.get(index) {
                _ if is_typed => terms.fresh(),
                Some(&value) => value,
                None => terms.parameter(index),
            };
            self.set(slot, value);
        }
        let mut result = evaluate(&program.code, self, Position::start(function)).ok()?;
        if code.kind != FunctionKind::Fun {
            self.end_link(result);
        } else if detail.widens {
            result = self.merging_closures(result);
        }
        Some(self.prover.sum_up(result, &[], detail))
    }

    /// A link needs what its body does, and what showing the body's page does. It gives nothing.
    fn end_link(&mut self, page: Term) {
        let prover = &mut self.prover;
        prover.demand_safe(TermKind::Show, page, prover.frame.path, Trail::default());
        prover.frame.path = Condition::NEVER;
        for need in &mut prover.frame.needs {
            if let TermKind::Emits(predicate) = prover.terms.kind(need.goal) {
                need.goal = prover.terms.with_kind(need.goal, TermKind::InLink(predicate));
            }
        }
    }

    /// Any summary will do that its body keeps, given those of the others. So the first few are
    /// simply tried. Later ones are joined with the last, so that they can only get weaker.
    fn adopt(&mut self, id: InstanceId, mut found: Closed) {
        let instance = self.instances.get(id);
        let (old, rounds) = (instance.summary.clone(), instance.earlier.len());
        if found != old && rounds >= FREE_ROUNDS {
            found = self.either(&old, &found);
            // One that comes back shows that all since then mean the same.
            if self.instances.get(id).earlier[FREE_ROUNDS..].contains(&found) {
                return;
            }
        }
        if found != old {
            self.instances.change(id, found);
        }
    }

    /// The summary of a body that calls one or the other.
    fn either(&mut self, old: &Closed, new: &Closed) -> Closed {
        self.prover.enter(Condition::ALWAYS);
        let (coin, mut ended) = (self.prover.coin(), Condition::NEVER);
        let arms = [(coin, old), (self.prover.terms.not(coin), new)].map(|(taken, call)| {
            self.prover.frame.path = taken;
            self.prover.demand_all(call, taken, Trail::default());
            let value = self.prover.return_from(call);
            ended = self.prover.terms.or(ended, self.prover.frame.path);
            (self.prover.frame.path, value)
        });
        self.prover.frame.path = ended;
        let value = self.prover.terms.choice(&arms);
        let value = self.merging_closures(value);
        self.prover.sum_up(value, &[], Detail::WIDE)
    }

    /// The result of a recursion, with its closures summed up if they may be growing.
    fn merging_closures(&mut self, result: Term) -> Term {
        let measure = self.prover.terms.measure(result);
        let grows = measure.nesting > self.prover.attempt.nesting()
            || measure.traits.has(Traits::SUMMED_UP);
        if grows { self.without_code(result, Detail::WIDE) } else { result }
    }

    /// Keeps the shapes of a function's arguments few. One that has no end of shapes is `hidden`
    /// behind a name, so that the function sees only that it is called, and what it needs comes back.
    fn shrink(
        &mut self,
        function: FunctionId,
        values: &mut [Term],
        hidden: &mut Substitution,
    ) -> Growth {
        let (terms, attempt) = (&self.prover.terms, self.prover.attempt);
        let nesting = values.iter().map(|&value| terms.measure(value).nesting).max().unwrap_or(0);
        let is_wrapping = values.iter().any(|&value| terms.has(value, Traits::SUMMED_UP));
        let is_deep = nesting > attempt.nesting();
        let was_cut = (is_deep || is_wrapping)
            && self.instances.is_growing(function, nesting, attempt.growth());
        let is_crowded = was_cut && self.instances.cuts(function) > WRAPPED_SHAPES;
        let terms = &mut self.prover.terms;
        let is_unrolling = values.iter().any(|&value| {
            is_list_of_code(terms, value)
                && terms.kind(terms.spine(value).1) != TermKind::Built(Tag::Nil)
        }) && self.instances.is_running(function);
        for value in values {
            let measure = *self.prover.terms.measure(*value);
            let is_summed_up = measure.traits.has(Traits::SUMMED_UP);
            if was_cut
                && (measure.nesting > 1 || (is_summed_up && (measure.nesting > 0 || is_crowded)))
            {
                let summed_up = self.without_code(*value, Detail::EXACT);
                *value =
                    (!is_crowded).then(|| self.widened(summed_up)).flatten().unwrap_or_else(|| {
                        let name = self.prover.terms.fresh_carrying(true);
                        hidden.insert(name, summed_up);
                        name
                    });
            } else if is_deep {
                *value = self.flattened(*value, &mut Table::default());
            }
        }
        Growth { nesting, was_deep: is_deep, was_cut, is_unrolling }
    }

    /// `value` with a mistake for all data that has one, since a recursion can add to that for ever.
    fn blurred(&mut self, value: Term) -> Term {
        let terms = &mut self.prover.terms;
        if !terms.has(value, Traits::MISTAKE) {
            value
        } else if terms.has(value, Traits::FUNCTION)
            && terms.kind(value) != TermKind::Choice
            && terms.spend(1)
        {
            self.with_parts(value, Self::blurred)
        } else {
            Term::MISTAKE
        }
    }

    /// One of finitely many values that says all that `value` does, if there is one. It holds no code.
    fn widened(&mut self, value: Term) -> Option<Term> {
        let closed = self.restated(value, Detail::WIDE);
        let entry = self.prover.summaries.get(closed.id);
        let is_whole = closed.arguments.len() <= WRAPPED_NAMES
            && entry.summary.needs_nothing()
            && !entry.has_lost;
        is_whole.then(|| self.prover.return_from(&closed))
    }

    /// The summary of a body that only gives `value`, which holds no code.
    pub(super) fn restated(&mut self, value: Term, detail: Detail) -> Closed {
        let detour = self.prover.begin_detour(self.prover.frame.path);
        self.prover.end_detour(detour, value, &[], detail)
    }

    /// `value` with each deep closure summed up, if that loses nothing.
    fn flattened(&mut self, value: Term, done: &mut Table<Term, Term>) -> Term {
        let most = self.prover.attempt.nesting();
        if self.prover.terms.measure(value).nesting <= most || !self.prover.terms.spend(1) {
            return value;
        }
        if let Some(&known) = done.get(&value) {
            return known;
        }
        let mut flat = self.with_parts(value, |checker, part| checker.flattened(part, done));
        if matches!(self.prover.terms.kind(flat), TermKind::Closure(_))
            && self.prover.terms.measure(flat).nesting == most + 1
        {
            let summed_up = self.without_code(flat, Detail::EXACT);
            if matches!(self.prover.terms.kind(summed_up), TermKind::Function(id) if !self.prover.summaries.get(id).guesses)
            {
                flat = summed_up;
            }
        }
        done.insert(value, flat);
        flat
    }

    fn with_parts(&mut self, value: Term, mut change: impl FnMut(&mut Self, Term) -> Term) -> Term {
        let mut parts = self.prover.terms.parts(value).to_vec();
        parts.iter_mut().for_each(|part| *part = change(self, *part));
        self.prover.terms.rebuilt(self.prover.terms.kind(value), &parts)
    }

    /// `value` with every closure in it summed up.
    pub(super) fn without_code(&mut self, value: Term, detail: Detail) -> Term {
        if !self.prover.terms.has(value, Traits::CODE) || !self.prover.terms.spend(4) {
            return value;
        }
        let path = self.prover.frame.path;
        match self.prover.terms.kind(value) {
            TermKind::Closure(_) => {
                let given = [self.prover.terms.fresh_carrying(true), self.prover.terms.fresh()];
                let detour = self.prover.begin_detour(path);
                let result = self.apply_apart(value, given);
                let result = self.without_code(result, detail);
                let closed = self.prover.end_detour(detour, result, &given, detail);
                self.prover.terms.intern(TermKind::Function(closed.id), &closed.arguments)
            }
            TermKind::Items(_) => {
                let mut detour = self.prover.begin_detour(path);
                let item = self.prover.item_for(&mut detour, value);
                let item = self.without_code(item, detail);
                let each = self.prover.end_detour(detour, item, &[Term::UNIT], detail);
                // What this says of the items holds only on this path, so the list needs a new name.
                self.prover.collected(&each, value, Term::UNIT)
            }
            _ => self.with_parts(value, |checker, part| checker.without_code(part, detail)),
        }
    }
}
