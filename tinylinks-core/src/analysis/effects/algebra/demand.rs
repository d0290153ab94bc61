//! Where goals meet the facts: the paper's `check`.
//!
//! What the facts do not meet becomes a need of the frame, under the condition that they do not. A
//! page or a function is taken apart until only events are left, and parameters, which must wait for
//! their arguments.

use std::collections::BTreeMap;

use super::journal::{Stop, Trail};
use super::prover::Prover;
use super::summary::{Closed, Need, Summary};
use crate::analysis::effects::caps::{GIVEN, UNNAMED_NEEDS};
use crate::analysis::effects::terms::{Condition, Substitution, Tag, Term, TermKind, Traits};

impl Prover<'_> {
    /// `goal` is an event, or one of the older rule sets' goals about an event.
    pub fn demand_event(&mut self, goal: Term, when: Condition, trail: Trail) {
        if when.is_never() || self.terms.has(goal, Traits::MISTAKE) {
            return;
        }
        let goal = self.abbreviated_goal(goal, when);
        let event = self.terms.event_in(goal);
        let mut cases = self.cases(goal, when);
        for (goal, when) in &mut cases {
            let event = self.terms.event_in(*goal);
            *when = self.unmet(event, *when);
        }
        cases.retain(|case| !case.1.is_never());
        if cases.is_empty() {
            return self.frame.asserted.extend((goal == event).then_some(event));
        }
        cases.iter().for_each(|&(goal, when)| self.rely_on(goal, when));
        let moment = self.journal.moment(event, when);
        if let Some(first) = self.first_value(goal, when) {
            return self.journal.second_values.push((trail, moment, first));
        }
        let trail = self.journal.extended(trail, Stop::Missed(moment));
        for (goal, when) in cases {
            if self.frame.asked.insert((goal, when)) {
                self.frame.add_need(goal, when, Vec::new(), trail);
            }
        }
    }

    /// Under the paper's rules, the event that has already given a value to the predicate of `goal`.
    fn first_value(&mut self, goal: Term, when: Condition) -> Option<Term> {
        let TermKind::Emits(predicate) = self.terms.kind(goal) else { return None };
        let events = self.frame.events_of(predicate).iter().copied();
        let mut known = events.filter(|_| self.rules.one_int_per_predicate());
        known.rfind(|&event| self.terms.implies(when, self.frame.holds(event)))
    }

    /// The precondition of a call, or the guard of a page.
    pub fn demand_all(&mut self, call: &Closed, when: Condition, trail: Trail) {
        let entry = self.summaries.get(call.id);
        if when.is_never() || entry.summary.needs_nothing() {
            return;
        }
        self.demand_events(call, when, trail);
        let mut substitution = self.binding(&call.arguments);
        for need in &entry.summary.waits {
            self.demand_need(need, &mut substitution, when, trail);
        }
    }

    /// What the older rule sets ask of a link, even of one that is never shown.
    pub fn demand_no_new_event(&mut self, link: &Closed) {
        let mut substitution = self.binding(&link.arguments);
        for need in &self.summaries.get(link.id).summary.needs {
            if matches!(self.terms.kind(self.terms.inmost(need.goal)), TermKind::InLink(_)) {
                self.demand_need(need, &mut substitution, self.frame.path, Trail::default());
            }
        }
    }

    fn demand_events(&mut self, call: &Closed, when: Condition, trail: Trail) {
        let entry = self.summaries.get(call.id);
        if entry.summary.needs.len() > UNNAMED_NEEDS
            && !call.arguments.iter().any(|&argument| self.terms.has(argument, Traits::RICH))
            && self.cannot_meet_any(&entry.summary)
        {
            let goal = self.terms.intern(TermKind::Guard(call.id), &call.arguments);
            self.rely_on(goal, when);
            if self.frame.asked.insert((goal, when)) {
                self.frame.add_need(goal, when, Vec::new(), trail);
            }
        } else {
            self.demand_one_by_one(call, when, trail);
        }
    }

    pub(super) fn demand_one_by_one(&mut self, call: &Closed, when: Condition, trail: Trail) {
        let mut substitution = self.binding(&call.arguments);
        for need in &self.summaries.get(call.id).summary.needs {
            self.demand_need(need, &mut substitution, when, trail);
        }
    }

    /// Whether the facts are of no help to any of a summary's needs, whatever its arguments are.
    fn cannot_meet_any(&mut self, summary: &Summary) -> bool {
        if !self.rules.allows_events_in_links() || !self.frame.rules.is_empty() {
            return false;
        }
        self.frame.log.is_empty()
            || summary.needs.iter().all(|need| {
                let event = self.terms.inmost(need.goal);
                let TermKind::Event(predicate) = self.terms.kind(event) else { return false };
                self.frame.events_of(predicate).iter().all(|&fact| self.terms.clash(event, fact))
            })
    }

    fn demand_need(
        &mut self,
        need: &Need,
        shared: &mut Substitution,
        mut when: Condition,
        trail: Trail,
    ) {
        if let Some(goal) = self.handed_on(need, shared) {
            let when = self.and_instance(when, need.when, shared);
            if !when.is_never() {
                let (mark, trail) = (self.frame.mark(), self.journal.then(need.trail.0, trail));
                self.learn_given(need, shared, when);
                self.wait(goal, when, trail);
                self.frame.roll_back(mark);
            }
            return;
        }
        let (mut goal, mut own) = (need.goal, None);
        while self.terms.kind(goal) == TermKind::Every {
            let substitution = own.get_or_insert_with(|| shared.clone());
            let list = self.instantiate(self.terms.part(goal, 1), substitution);
            let has_items = self.terms.is(list, Tag::Cons);
            when = self.terms.and(when, has_items);
            substitution.insert(self.terms.part(goal, 0), self.draw(list, when));
            goal = self.terms.part(goal, 2);
        }
        let substitution = own.as_mut().unwrap_or(shared);
        let when = self.and_instance(when, need.when, substitution);
        if when.is_never() || !self.terms.spend(1) {
            return;
        }
        let goal = self.instantiate(goal, substitution);
        let trail = self.journal.then(need.trail.0, trail);
        match self.terms.kind(goal) {
            TermKind::Guard(id) => {
                let call = Closed { id, arguments: self.terms.parts(goal).to_vec() };
                self.demand_events(&call, when, trail)
            }
            TermKind::Show | TermKind::Use | TermKind::Call
                if self.terms.has(goal, Traits::CARRIES) =>
            {
                let mark = self.frame.mark();
                self.learn_given(need, shared, when);
                self.demand_of_value(goal, when, trail);
                self.frame.roll_back(mark);
            }
            TermKind::Show | TermKind::Use | TermKind::Call => {}
            _ => self.demand_event(goal, when, trail),
        }
    }

    /// The goal of a need to show each item of a list, if that list is a parameter here too. An item
    /// that was drawn from it would only be bound again.
    fn handed_on(&mut self, need: &Need, substitution: &mut Substitution) -> Option<Term> {
        let terms = &mut self.terms;
        let (TermKind::Every, &[item, list, inner]) =
            (terms.kind(need.goal), terms.parts(need.goal))
        else {
            return None;
        };
        let is_simple = matches!(terms.kind(inner), TermKind::Show)
            && self.frame.heads.is_empty()
            && !terms.has(need.when.term(), Traits::ITEM)
            && matches!(terms.kind(list), TermKind::Parameter(_));
        if !is_simple || terms.holder(terms.part(inner, 0)) != item {
            return None;
        }
        let list = terms.rewrite(list, substitution);
        matches!(terms.kind(list), TermKind::Parameter(_))
            .then(|| terms.intern(TermKind::Every, &[item, list, inner]))
    }

    fn learn_given(&mut self, need: &Need, shared: &Substitution, when: Condition) {
        if need.given.is_empty() {
            return;
        }
        // A fact binds items of its own, which are numbered as the need's are. So the two stay apart.
        let substitution = &mut shared.clone();
        for fact in &need.given {
            let holds = self.and_instance(when, fact.when, substitution);
            let claim = self.instantiate(fact.claim, substitution);
            self.learn(claim, holds);
        }
    }

    fn demand_of_value(&mut self, goal: Term, when: Condition, trail: Trail) {
        match (self.terms.kind(goal), self.terms.parts(goal)) {
            (TermKind::Call, &[function, argument, request]) => {
                for (when, function) in self.terms.alternatives(function, when) {
                    self.demand_safe_call(function, [argument, request], when, trail);
                }
            }
            (usage, _) => self.demand_safe(usage, self.terms.part(goal, 0), when, trail),
        }
    }

    /// That `value` is safe to [show](TermKind::Show), or in every [use](TermKind::Use).
    pub fn demand_safe(&mut self, usage: TermKind, value: Term, when: Condition, trail: Trail) {
        for (when, value) in self.carried(value, when) {
            match self.terms.kind(value) {
                TermKind::Items(_) => {
                    let has_items = self.terms.is(value, Tag::Cons);
                    let (when, item) = (self.terms.and(when, has_items), self.draw(value, when));
                    self.demand_safe(usage, item, when, trail);
                }
                TermKind::Guard(id) => {
                    let guard = Closed { id, arguments: self.terms.parts(value).to_vec() };
                    let call = self.journal.page_calls.get(&(self.journal.record, value)).copied();
                    let inner = call.map(|call| self.journal.trail(Stop::Through(call)));
                    let trail = self.journal.then(inner.unwrap_or_default(), trail);
                    self.demand_all(&guard, when, trail);
                }
                // A browser cannot call a function.
                TermKind::Function(_) | TermKind::Closure(_) if usage == TermKind::Show => {}
                TermKind::Function(_) | TermKind::Closure(_) => {
                    let anything = [self.terms.fresh(), self.terms.fresh()];
                    self.demand_safe_call(value, anything, when, trail);
                }
                // A whole is safe only if its parts are.
                TermKind::Part(..) | TermKind::Field(_) if self.terms.has(value, Traits::RICH) => {
                    self.demand_safe(usage, self.terms.part(value, 0), when, trail);
                }
                _ => {
                    let goal = self.terms.intern(usage, &[value]);
                    self.wait(goal, when, trail);
                }
            }
        }
    }

    /// The pages, functions, lists and names in `value`, oldest first, each with when it is there.
    fn carried(&mut self, value: Term, when: Condition) -> Vec<(Condition, Term)> {
        // From the newest down, so that a part that is shared is opened once.
        let (mut first, mut open, mut found) = (Some((value, when)), BTreeMap::new(), Vec::new());
        while let Some((value, when)) = first.take().or_else(|| open.pop_last()) {
            let parts = match self.terms.kind(value) {
                _ if when.is_never() || !self.terms.has(value, Traits::CARRIES) => continue,
                _ if !self.terms.spend(1) => return Vec::new(),
                TermKind::Built(_)
                | TermKind::With(_)
                | TermKind::Append { .. }
                | TermKind::Page => {
                    self.terms.parts(value).iter().map(|&part| (Condition::ALWAYS, part)).collect()
                }
                TermKind::Choice => self.terms.arms(value),
                _ => {
                    found.push((when, value));
                    continue;
                }
            };
            for (taken, part) in parts {
                if self.terms.has(part, Traits::CARRIES) {
                    self.terms.reach(&mut open, part, [when, taken]);
                }
            }
        }
        found.reverse();
        found
    }

    fn demand_safe_call(
        &mut self,
        function: Term,
        [argument, request]: [Term; 2],
        when: Condition,
        trail: Trail,
    ) {
        let (mark, path) = (self.frame.mark(), std::mem::replace(&mut self.frame.path, when));
        let outer = std::mem::replace(&mut self.request, request);
        let result = self.call(function, argument, trail);
        self.demand_safe(TermKind::Use, result, self.frame.path, trail);
        self.frame.roll_back(mark);
        (self.frame.path, self.request) = (path, outer);
    }

    /// Calls a function that is no choice, and is known by its summary or not at all.
    ///
    /// One that is not known gives no facts. Its result is safe, since that is demanded of it.
    pub fn call(&mut self, function: Term, argument: Term, trail: Trail) -> Term {
        let path = self.frame.path;
        match self.terms.kind(function) {
            TermKind::Function(id) => {
                let call = Closed {
                    id,
                    arguments: [&[argument, self.request], self.terms.parts(function)].concat(),
                };
                self.demand_all(&call, path, trail);
                return self.return_from(&call);
            }
            // The domain sums a closure up before it can get here. If one did, nothing may pass.
            TermKind::Closure(_) => self.terms.exhaust(),
            _ if self.terms.has(function, Traits::CARRIES)
                && [function, argument, self.request]
                    .iter()
                    .all(|&part| self.is_directly_given(part)) =>
            {
                let goal = self.terms.intern(TermKind::Call, &[function, argument, self.request]);
                self.wait(goal, path, trail);
            }
            _ => {
                if self.terms.has(argument, Traits::CARRIES) {
                    self.rely_on(function, Condition::ALWAYS);
                }
                let assumed = self.journal.trail(Stop::Assumed(self.journal.at));
                let trail = self.journal.then(assumed, trail);
                self.demand_safe(TermKind::Use, function, path, trail);
                self.demand_safe(TermKind::Use, argument, path, trail);
            }
        }
        self.terms.fresh()
    }

    /// Whether it is a constant, a parameter or a field of one, so that no scope hides it.
    fn is_directly_given(&self, value: Term) -> bool {
        let name = self.terms.holder(value);
        self.terms.parts(name).is_empty()
            && !self.terms.has(name, Traits::RICH)
            && self.terms.measure(name).locals <= self.frame.first
    }

    /// Leaves a goal to the callers, with the facts that hold here.
    fn wait(&mut self, goal: Term, when: Condition, trail: Trail) {
        self.terms.ensure(!self.terms.has(goal, Traits::RICH), "a goal waits only for a name");
        self.rely_on(goal, when);
        if self.frame.asked.insert((goal, when)) {
            let mut given = self.frame.facts();
            self.terms.spend(given.len() / 4);
            if given.len() > GIVEN {
                given.drain(GIVEN / 2..given.len() - GIVEN / 2);
            }
            self.frame.add_need(goal, when, given, trail);
        }
    }
}
