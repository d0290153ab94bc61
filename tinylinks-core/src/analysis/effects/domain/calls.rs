//! Calls: finding the instance, and using its summary.
//!
//! A recursion can wrap a callback in one more closure at each turn, which would make no end of
//! shapes. Such a closure is *summed up*: it is called on an argument that is not known, and replaced
//! by the summary of that call. Nothing is lost by this unless the closure calls its argument.

use super::checker::Checker;
use super::instances::{Growth, InstanceId, Key};
use super::shapes::{SHAPED, is_list_of_code, part};
use crate::analysis::effects::algebra::{Closed, Prover, Trail};
use crate::analysis::effects::caps::{
    Attempt, Detail, UNMERGED_CLOSURES, UNROLLED_TURNS, WRAPPED_NAMES, WRAPPED_SHAPES,
};
use crate::analysis::effects::tables::Table;
use crate::analysis::effects::terms::{Condition, Substitution, Tag, Term, TermKind, Traits};
use crate::code::FunctionId;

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
                (*taken, *value) = (Condition::NEVER, Term::UNIT);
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
        let (result, here) = (self.prover.return_from(&call), self.prover.journal.at);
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

    pub(super) fn summary_of(&mut self, function: FunctionId, values: Vec<Term>) -> Closed {
        let (shape, mut data, growth) = self.shaped(function, values.clone());
        if growth.turns > UNROLLED_TURNS {
            self.prover.terms.exhaust();
        }
        if !self.prover.terms.spend(1) {
            return self.prover.least_summary();
        }
        let key =
            Key { function, shape, is_coarse: self.prover.attempt == Attempt::CoarseThroughout };
        let id = self.instances.find(&key).unwrap_or_else(|| self.settle(key, data.len(), growth));
        let Some(mut call) = self.instances.read(id).cloned() else {
            return self.unknown_call(id, values);
        };
        data.push(self.prover.request);
        for argument in &mut call.arguments {
            if let TermKind::Parameter(index) = self.prover.terms.kind(*argument) {
                *argument = data[index as usize];
            }
        }
        call
    }

    /// The shape of a call, its data, and how its closures stood.
    fn shaped(
        &mut self,
        function: FunctionId,
        mut values: Vec<Term>,
    ) -> (Vec<Term>, Vec<Term>, Growth) {
        if !values.iter().any(|&value| self.prover.terms.has(value, SHAPED)) {
            return (Vec::new(), values, Growth::default());
        }
        for value in &mut values {
            if self.prover.terms.has(*value, Traits::MISTAKE)
                && self.instances.running(function).is_some()
            {
                *value = self.blurred(*value);
            }
        }
        let mut hidden = Substitution::default();
        let mut growth = self.shrink(function, &mut values, &mut hidden);
        let mut parted = part(&mut self.prover.terms, self.prover.attempt, &values);
        if parted.unmerged > UNMERGED_CLOSURES
            && self
                .instances
                .running(function)
                .is_some_and(|outer| outer.growth.unmerged < parted.unmerged)
        {
            let is_crowded = self.instances.cuts(function) > WRAPPED_SHAPES;
            for value in &mut values {
                if self.prover.terms.has(*value, Traits::FUNCTION) {
                    *value = self.cut(*value, is_crowded, &mut hidden);
                }
            }
            parted = part(&mut self.prover.terms, self.prover.attempt, &values);
            growth.was_cut = true;
        }
        growth.unmerged = parted.unmerged;
        let sizes = parted.shapes.iter().map(|&shape| self.prover.terms.measure(shape).size);
        growth.size = sizes.fold(0, u32::saturating_add);
        if let Some(outer) = growth.is_unrolling.then(|| self.instances.running(function)).flatten()
        {
            growth.turns = outer.growth.turns + usize::from(growth.size >= outer.growth.size);
        }
        parted
            .data
            .iter_mut()
            .for_each(|value| *value = self.prover.terms.rewrite(*value, &mut hidden));
        (parted.shapes, parted.data, growth)
    }

    /// The summary of a call whose instance was abandoned. Code with no need of its own is safe, and
    /// so is its result, if all that it is given is safe in every use. Any other stops its caller.
    fn unknown_call(&mut self, id: InstanceId, values: Vec<Term>) -> Closed {
        let instance = self.instances.get(id);
        let (function, account) = (instance.key.function, instance.account);
        if self.reach.has_needs(function) {
            self.failed_at = self.spent_at.get(&account).copied();
            self.prover.terms.exhaust();
            return self.prover.least_summary();
        }
        let is_thrifty = self.accounts.is_thrifty(account);
        let given = self.prover.terms.walk(&values, &|_, measure| measure.traits.has(Traits::CODE));
        let may_reply = self.reach.has_replies(function) || given.into_iter().any(|term| matches!(self.prover.terms.kind(term), TermKind::Closure(code) if self.reach.has_replies(code)));
        let detour = self.prover.begin_detour(self.prover.frame.path);
        for (slot, value) in self.held_slots(function).zip(values) {
            if !self.is_for_data_in(function, slot) {
                let value = self.without_code(value, Detail::EXACT);
                self.prover.demand_before_naming(value, self.prover.frame.path);
            }
        }
        let is_partial = may_reply || !self.prover.frame.needs.is_empty();
        self.prover.has_lost_by_skimming |= is_thrifty && is_partial;
        let result =
            if is_thrifty { self.prover.skimmed_name() } else { self.prover.terms.fresh() };
        self.prover.end_detour(detour, result, &[], Detail::EXACT)
    }

    /// The result of a recursion, with its closures summed up if they may be growing.
    pub(super) fn merging_closures(&mut self, result: Term) -> Term {
        let Some(id) = self.instances.current else { return result };
        let measure = self.prover.terms.measure(result);
        if measure.nesting > self.prover.attempt.nesting() || measure.traits.has(Traits::SUMMED_UP)
        {
            self.instances.sum_up_result(id);
        }
        if self.instances.get(id).sums_up_result {
            self.without_code(result, Detail::WIDE)
        } else {
            result
        }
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
        }) && self.instances.running(function).is_some();
        for value in values {
            let measure = *self.prover.terms.measure(*value);
            let is_summed_up = measure.traits.has(Traits::SUMMED_UP);
            if was_cut
                && (measure.nesting > 1 || (is_summed_up && (measure.nesting > 0 || is_crowded)))
            {
                *value = self.cut(*value, is_crowded, hidden);
            } else if is_deep {
                *value = self.flattened(*value, &mut Table::default());
            }
        }
        Growth { nesting, was_deep: is_deep, was_cut, is_unrolling, ..Growth::default() }
    }

    /// `value` with its closures summed up in one of finitely many ways, or else `hidden`.
    fn cut(&mut self, value: Term, is_crowded: bool, hidden: &mut Substitution) -> Term {
        let summed_up = self.without_code(value, Detail::EXACT);
        (!is_crowded).then(|| self.widened(summed_up)).flatten().unwrap_or_else(|| {
            let name = self.prover.terms.fresh_carrying(true);
            hidden.insert(name, summed_up);
            name
        })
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
