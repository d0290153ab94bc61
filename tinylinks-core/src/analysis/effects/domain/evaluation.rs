//! Evaluating an instance until it settles, within what its account can pay.

use super::accounts::{AccountId, Purpose};
use super::checker::{Body, Checker};
use super::instances::{Growth, InstanceId, Key, Payer};
use crate::analysis::effects::algebra::{Closed, Record, Trail};
use crate::analysis::effects::caps::{Attempt, BODIES_ON_A_STACK, Detail, Effort, FREE_ROUNDS};
use crate::analysis::effects::terms::{Condition, Term, TermKind};
use crate::code::{FunctionKind, Position};
use crate::semantics::evaluate;
use crate::stack::on_large_stack;

impl Checker<'_> {
    /// Makes an instance, and evaluates it and all that recurse with it until none changes.
    /// Its shape has so many parameters for `data`.
    pub(super) fn settle(&mut self, key: Key, data: usize, growth: Growth) -> InstanceId {
        let (payer, least) = (self.payer(&key), self.prover.least_summary());
        let (account, attempt) = (self.account, self.prover.attempt);
        let mut visit = self.instances.begin(key, data, payer, least, growth);
        let id = visit.id;
        self.update(id, if growth.is_unrolling { Detail::WIDE } else { Detail::EXACT });
        self.instances.finish_first_evaluation(&visit);
        while let Some(stale) = self.instances.next_stale(&mut visit) {
            self.update(stale, Detail::WIDE);
        }
        let is_sound = self.instances.end(visit);
        self.draw_on(account);
        self.prover.attempt = attempt;
        self.prover.terms.ensure(is_sound, "an instance settles only when nothing in it is stale");
        // The caller shares an account that has run out since, so it starts again.
        if self.accounts.attempt(account) != Some(attempt) {
            self.prover.terms.exhaust();
        }
        id
    }

    /// A recursion pays for all the shapes that it leads to. Any other instance pays for itself,
    /// while there is room for that.
    fn payer(&mut self, key: &Key) -> Payer {
        let function = key.function;
        let is_thrifty = self.prover.effort == Effort::Least
            && self.reach.is_inert_call(&mut self.prover, function, &key.shape);
        let is_repeat = !key.shape.is_empty() && self.instances.has_any(function);
        if is_repeat {
            let is_alike = |account: &AccountId| self.accounts.is_thrifty(*account) == is_thrifty;
            let is_shared = is_thrifty || !self.accounts.has_room(false);
            let caller = Some(self.account).filter(|_| is_shared).filter(is_alike);
            if let Some(account) = self.instances.recursion(function).filter(is_alike).or(caller) {
                return Payer::Shared(account);
            }
        }
        let steps = self.program.code.function(function).steps.len();
        let attempt = if key.is_coarse { Attempt::CoarseThroughout } else { Attempt::Fine };
        Payer::Own(self.accounts.open(Purpose { steps, is_thrifty, is_repeat }, attempt))
    }

    /// Charges the work so far, and takes the fuel for what follows from `account`.
    pub(super) fn draw_on(&mut self, account: AccountId) {
        self.accounts.charge(self.account, self.granted - self.prover.terms.fuel());
        (self.account, self.granted) = (account, self.accounts.balance(account));
        self.prover.terms.refuel(self.granted);
    }

    /// What `work` gives in the first attempt that `account` can pay for.
    pub(super) fn attempted<T>(
        &mut self,
        account: AccountId,
        mut work: impl FnMut(&mut Self) -> Option<T>,
    ) -> Option<T> {
        while let Some(attempt) = self.accounts.attempt(account) {
            self.draw_on(account);
            self.prover.attempt = attempt;
            let found = work(self);
            if found.is_some() && !self.prover.terms.is_exhausted() {
                let (journal, spent_at) = (&mut self.prover.journal, self.spent_at.get(&account));
                journal.coarse.extend(spent_at.map(|&at| (journal.record, at)));
                return found;
            }
            self.prover.journal.forget_record();
            self.draw_on(account);
            if self.accounts.attempt(account) == Some(attempt) {
                let here = self.failed_at.take().unwrap_or(self.here());
                self.spent_at.entry(account).or_insert(here);
                self.accounts.fall_back(account);
                if self.prover.effort == Effort::Full {
                    self.accounts.abandon_all();
                }
                self.instances.restart(account, &self.prover.least_summary());
            }
        }
        None
    }

    fn update(&mut self, id: InstanceId, detail: Detail) {
        let (at, record) = (self.prover.journal.at, self.prover.journal.record);
        let current = self.instances.current.replace(id);
        let (body, frame) = (std::mem::take(&mut self.body), self.prover.enter(Condition::ALWAYS));
        let (request, account) = (self.prover.request, self.instances.get(id).account);
        self.depth += 1;
        let found = self.attempted(account, |checker| match checker.depth % BODIES_ON_A_STACK {
            0 => on_large_stack(|| checker.next_summary(id, detail)).ok().flatten(),
            _ => checker.next_summary(id, detail),
        });
        self.instances.change(id, found);
        self.depth -= 1;
        (self.body, self.prover.frame, self.prover.request) = (body, frame, request);
        self.instances.current = current;
        (self.prover.journal.at, self.prover.journal.record) = (at, record);
    }

    /// Any summary will do that its body keeps, given those of the others. So the first few are
    /// simply tried. Later ones are joined with the last, so that they can only get weaker.
    fn next_summary(&mut self, id: InstanceId, detail: Detail) -> Option<Closed> {
        let found = self.evaluate_instance(id, detail)?;
        let instance = self.instances.get(id);
        let old = instance.summary.clone().filter(|_| instance.earlier.len() >= FREE_ROUNDS);
        let Some(old) = old.filter(|old| *old != found) else { return Some(found) };
        let joined = self.either(&old, &found);
        // One that comes back shows that all since then mean the same.
        let is_back = self.instances.get(id).earlier[FREE_ROUNDS..].contains(&joined);
        Some(if is_back { old } else { joined })
    }

    fn evaluate_instance(&mut self, id: InstanceId, detail: Detail) -> Option<Closed> {
        let (program, instance) = (self.program, self.instances.get(id));
        let (function, shape, data) =
            (instance.key.function, instance.key.shape.clone(), instance.data);
        let code = program.code.function(function);
        self.records += 1;
        self.prover.journal.record = Record(self.records);
        self.prover.journal.at = Position::start(function);
        self.prover.enter(Condition::ALWAYS);
        self.prover.terms.spend(8);
        self.body =
            Body { values: vec![Term::UNIT; code.slots], widens: detail.widens, ..Body::default() };
        self.prover.request = self.prover.terms.parameter(data);
        if code.kind != FunctionKind::Fun {
            self.prover.request = self.prover.terms.fresh();
            self.prover.journal.requests.push((self.prover.request, function));
        }
        for (index, slot) in self.held_slots(function).enumerate() {
            // What is typed into a form is as unknown outside it as any local.
            let is_typed = code.kind != FunctionKind::Fun && index >= code.captures.len();
            let terms = &mut self.prover.terms;
            let value = match shape.get(index) {
                _ if is_typed => terms.fresh(),
                Some(&value) => value,
                None => terms.parameter(index),
            };
            self.set(slot, value);
        }
        if !shape.is_empty() {
            self.prover.journal.shapes.insert(self.prover.journal.record, shape);
        }
        let result = evaluate(&program.code, self, Position::start(function)).ok()?;
        self.prover
            .terms
            .ensure(self.body.is_finished(), "a body ends outside its choices, loops and pages");
        if code.kind != FunctionKind::Fun {
            self.end_link(result);
        } else if self.prover.attempt != Attempt::Fine {
            self.prover.note_all_as_dropped();
        }
        let unmerged = self.prover.unmerged;
        self.prover.frame.grown = std::mem::take(&mut self.instances.get(id).grown);
        let found = self.prover.sum_up(result, &[], detail);
        self.instances.get(id).grown = std::mem::take(&mut self.prover.frame.grown);
        // Each round could add another.
        if self.prover.unmerged > unmerged && self.instances.get(id).earlier.len() >= FREE_ROUNDS {
            self.instances.sum_up_result(id);
        }
        Some(found)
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
        self.prover.sum_up(value, &[], Detail::WIDE)
    }
}
