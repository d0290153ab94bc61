//! What each step does to terms, to the path, and to the facts and needs.
//!
//! A link's body is an instance, like a function's.

use super::checker::Checker;
use super::choices::tag_of;
use super::shapes::SHAPED;
use crate::analysis::effects::algebra::{Stop, Trail};
use crate::analysis::effects::caps::{Detail, HEIGHT};
use crate::analysis::effects::terms::{Condition, Predicate, Tag, Term, TermKind, Traits};
use crate::code::{
    Binary, Call, Case, Constructor, Event, ExternId, FunctionKind, GroupId, Http, Lifetime,
    MentionId, Mistake, Operand, Piece, Position, ReplyKind, RouteId, Slot, Source, StaticHtml,
    Unary,
};
use crate::limits::Exhausted;
use crate::semantics::{Called, Domain, Flow, Returned};

impl Domain for Checker<'_> {
    type Value = Term;
    type Stop = Exhausted;

    fn arrive(&mut self, at: Position) -> Result<(), Exhausted> {
        if !self.prover.terms.spend(1) {
            return Err(Exhausted);
        }
        self.prover.journal.at = at;
        self.prover.journal.time += 1;
        Ok(())
    }

    fn value(&mut self, operand: &Operand) -> Term {
        match operand.source {
            Source::Constant(id) => self.prover.terms.literal(id),
            Source::Slot(slot) => self.body.values[slot.index()],
        }
    }

    fn bind(&mut self, slot: Slot, value: Term) {
        let value = match value {
            _ if self.is_ill_typed() => Term::MISTAKE,
            _ if self.prover.terms.measure(value).height > HEIGHT => self.shortened(value),
            _ => value,
        };
        self.set(slot, value);
    }

    fn construct(
        &mut self,
        constructor: Constructor,
        fields: &[Operand],
    ) -> Result<Term, Exhausted> {
        if constructor == Constructor::List && self.is_table_of_data(fields) {
            return Ok(self.prover.skimmed_name());
        }
        let fields = self.values(fields);
        let terms = &mut self.prover.terms;
        Ok(match constructor {
            _ if let Some(tag) = tag_of(constructor, fields.len()) => terms.built(tag, &fields),
            Constructor::List => {
                let nil = terms.built(Tag::Nil, &[]);
                terms.list(&fields, nil)
            }
            Constructor::Succ => {
                let one = terms.int(1);
                terms.binary(Binary::Add, fields[0], one)
            }
            Constructor::String | Constructor::Newtype(_) => fields[0],
            Constructor::Elem => terms.page(&fields[2..]),
            _ => Term::SAFE_PAGE,
        })
    }

    fn unary(&mut self, operator: Unary, operand: &Operand) -> Result<Term, Exhausted> {
        let operand = self.value(operand);
        Ok(self.prover.terms.unary(operator, operand))
    }

    fn binary(
        &mut self,
        operator: Binary,
        left: &Operand,
        right: &Operand,
    ) -> Result<Term, Exhausted> {
        let may_join_links =
            operator == Binary::Append && !self.holds_data(left) && !self.holds_data(right);
        let (left, right) = (self.value(left), self.value(right));
        let value = self.prover.terms.binary(operator, left, right);
        Ok(if may_join_links { self.prover.terms.as_list(value) } else { value })
    }

    fn mistake(&mut self, mistake: &Mistake) -> Result<Term, Exhausted> {
        // What could not be parsed might have given any event.
        if matches!(mistake, Mistake::Syntax { has_call: true }) {
            self.prover.frame.path = Condition::NEVER;
        }
        Ok(Term::MISTAKE)
    }

    fn closure(&mut self, mention: MentionId) -> Result<Term, Exhausted> {
        let (function, captures) =
            (self.program.code.mention(mention).function, self.captures(mention));
        if self.program.code.function(function).kind == FunctionKind::Fun {
            return Ok(self.prover.terms.intern(TermKind::Closure(function), &captures));
        }
        if self.is_dead() {
            return Ok(Term::SAFE_PAGE);
        }
        let has_callbacks = captures.iter().any(|&value| self.prover.terms.has(value, SHAPED));
        let link = self.summary_of(function, captures);
        if !self.prover.rules.allows_events_in_links() && !has_callbacks {
            self.prover.demand_no_new_event(&link);
        }
        Ok(self.prover.guard(&link))
    }

    fn declare(&mut self, group: GroupId) -> Result<(), Exhausted> {
        if self.depth == 0 && self.body.loops.is_empty() && !self.is_dead() {
            let components = self.program.groups[group.index()].iter();
            self.declared.extend(components.flat_map(|component| &component.functions));
        }
        Ok(())
    }

    fn call(&mut self, call: &Call, _: Slot, _: bool) -> Result<Called<Term>, Exhausted> {
        if self.is_dead() {
            return Ok(Called::Gave(Term::UNIT));
        }
        let caller = self.program.source(self.prover.journal.at.function);
        let call_site = (!caller.in_prelude)
            .then(|| self.prover.journal.trail(Stop::Through(self.prover.journal.at)));
        let trail = call_site.unwrap_or_default();
        Ok(Called::Gave(match call {
            Call::Apply { function, argument } => {
                let (function, argument) = (self.value(function), self.argument(argument));
                if self.is_ill_typed() && !self.prover.terms.has(function, SHAPED) {
                    return Ok(Called::Gave(Term::MISTAKE));
                }
                self.apply(function, argument, trail)
            }
            Call::Direct { mention, arguments } => {
                let mut values = self.captures(*mention);
                values.extend(arguments.iter().map(|argument| self.argument(argument)));
                self.call_function(self.program.code.mention(*mention).function, values, trail)
            }
            Call::Get(target) | Call::Post { form: target, .. } => {
                let target = self.value(target);
                self.prover.demand_safe(TermKind::Show, target, self.prover.frame.path, trail);
                // That covered the links in the page that it yields.
                Term::SAFE_PAGE
            }
        }))
    }

    fn leave(&mut self, result: Term) -> Result<Returned<Term>, Exhausted> {
        let result = if self.is_ill_typed() { Term::MISTAKE } else { result };
        Ok(Returned::Finished(if self.body.widens {
            self.merging_closures(result)
        } else {
            result
        }))
    }

    /// Rust's result is never known to repeat.
    fn foreign(&mut self, _: ExternId, _: &[Operand], _: Slot) -> Result<Term, Exhausted> {
        Ok(self.prover.terms.fresh())
    }

    fn ensure(&mut self, left: &Operand, right: &Operand) -> Result<(), Exhausted> {
        let equal = self.binary(Binary::Equal, left, right)?;
        let holds = self.followed(equal, |checker| checker.prover.terms.truth(equal));
        self.prover.frame.path = self.prover.terms.and(self.prover.frame.path, holds);
        Ok(())
    }

    /// Its page or link reaches the browser, and nothing after it runs.
    fn reply(&mut self, _: ReplyKind, operands: &[Operand]) -> Result<Term, Exhausted> {
        if !self.is_dead() && !self.is_ill_typed() {
            let here = Stop::Through(self.prover.journal.at);
            let trail = self.prover.journal.trail(here);
            for value in self.values(operands) {
                self.prover.demand_safe(TermKind::Show, value, self.prover.frame.path, trail);
            }
        }
        self.prover.frame.path = Condition::NEVER;
        Ok(Term::UNIT)
    }

    fn url(&mut self, _: RouteId, _: &[Operand]) -> Result<Term, Exhausted> {
        Ok(self.prover.terms.fresh())
    }

    /// A link's body reads another request than its page did.
    fn http(&mut self, _: Http, _: &[Operand]) -> Result<Term, Exhausted> {
        Ok(self.prover.terms.fresh())
    }

    fn event(&mut self, event: &Event) -> Result<(), Exhausted> {
        if !self.prover.rules.allows_events_in_links() {
            self.want(TermKind::Emits, event);
        }
        let event = self.spelled(TermKind::Event, event);
        self.prover.learn(event, self.prover.frame.path);
        Ok(())
    }

    fn assert(&mut self, event: &Event) -> Result<(), Exhausted> {
        self.want(TermKind::Event, event);
        Ok(())
    }

    fn choose(&mut self) {
        self.begin_choice();
    }

    fn test(&mut self, condition: &Operand, wanted: bool) -> Result<Flow, Exhausted> {
        let value = self.value(condition);
        let holds = self.followed(value, |checker| {
            let truth = checker.prover.terms.truth(value);
            if wanted { truth } else { checker.prover.terms.not(truth) }
        });
        Ok(self.require(holds))
    }

    fn matches(
        &mut self,
        subject: &Operand,
        case: &Case,
        slots: &[Slot],
    ) -> Result<Flow, Exhausted> {
        let subject = self.value(subject);
        if self.is_ill_typed() || subject == Term::MISTAKE {
            slots.iter().for_each(|&slot| self.set(slot, Term::MISTAKE));
            return Ok(Flow::Next);
        }
        let (holds, fields) = self.taken_apart(subject, case, slots.len());
        let flow = self.require(holds);
        slots.iter().zip(fields).for_each(|(&slot, field)| self.bind(slot, field));
        Ok(flow)
    }

    fn end_arm(&mut self, value: Term, _: Slot) -> Result<Flow, Exhausted> {
        self.finish_arm(value);
        Ok(Flow::Next)
    }

    fn join(&mut self, to: Slot) -> Result<(), Exhausted> {
        let value = self.finish_choice(to);
        self.bind(to, value);
        Ok(())
    }

    fn begin_loop(&mut self, list: Term) -> Result<(), Exhausted> {
        self.begin_turn(list);
        Ok(())
    }

    fn next(&mut self, to: Slot) -> Flow {
        self.set(to, self.body.loops.last().map_or(Term::UNIT, |current| current.item));
        Flow::Next
    }

    fn repeat(&mut self, value: Option<Term>) -> Result<Flow, Exhausted> {
        self.finish_turn(value);
        Ok(Flow::Next)
    }

    fn collect(&mut self) -> Result<Term, Exhausted> {
        Ok(self.body.loops.pop().map_or(Term::UNIT, |done| done.result))
    }

    fn begin_page(&mut self) -> Result<(), Exhausted> {
        self.body.pages.push(Vec::new());
        Ok(())
    }

    fn write(&mut self, _: &StaticHtml, piece: &Piece) -> Result<(), Exhausted> {
        if let Piece::Content(value) | Piece::Attribute { value, .. } = piece
            && let Some(slot) = value.slot()
            && !self.holds_data(value)
            && !self.is_ill_typed()
            && let Some(page) = self.body.pages.last_mut()
        {
            page.push(self.body.values[slot.index()]);
        }
        Ok(())
    }

    fn end_page(&mut self) -> Result<Term, Exhausted> {
        Ok(self.prover.terms.page(&self.body.pages.pop().unwrap_or_default()))
    }
}

impl Checker<'_> {
    fn values(&mut self, operands: &[Operand]) -> Vec<Term> {
        operands.iter().map(|operand| self.value(operand)).collect()
    }

    fn is_table_of_data(&mut self, items: &[Operand]) -> bool {
        self.prover.is_table(items.len())
            && items.iter().all(|item| {
                let value = self.value(item);
                let terms = &self.prover.terms;
                !terms.has(value, Traits::MISTAKE)
                    && (self.holds_data(item) || !terms.has(value, Traits::CARRIES))
            })
    }

    fn captures(&self, mention: MentionId) -> Vec<Term> {
        let slots = self.program.code.mention(mention).captures.iter();
        slots.map(|slot| self.body.values[slot.index()]).collect()
    }

    /// An ill-typed call of a function on a function need never end.
    fn argument(&mut self, operand: &Operand) -> Term {
        let value = self.value(operand);
        if self.is_ill_typed() && self.prover.terms.has(value, SHAPED) {
            Term::MISTAKE
        } else {
            value
        }
    }

    /// What stands for a value that is too high to walk.
    fn shortened(&mut self, value: Term) -> Term {
        if !self.prover.terms.has(value, Traits::RICH) {
            return self.prover.abbreviated(value, self.prover.frame.path);
        }
        // A name would lose its links and functions. Its summary has them, and abbreviates the rest.
        let value = self.without_code(value, Detail::EXACT);
        let closed = self.restated(value, Detail::EXACT);
        self.prover.demand_all(&closed, self.prover.frame.path, Trail::default());
        self.prover.return_from(&closed)
    }

    fn spelled(&mut self, kind: fn(Predicate) -> TermKind, event: &Event) -> Term {
        let mut values = self.values(&event.arguments);
        values.extend(self.is_ill_typed().then_some(Term::MISTAKE));
        values.extend((event.lifetime == Lifetime::Request).then_some(self.prover.request));
        let predicate = self.prover.terms.predicate(&event.predicate, event.lifetime);
        self.prover.terms.rebuilt(kind(predicate), &values)
    }

    fn want(&mut self, kind: fn(Predicate) -> TermKind, event: &Event) {
        let goal = self.spelled(kind, event);
        let trail = self.prover.journal.trail(Stop::Wanted(self.prover.journal.at));
        self.prover.demand_event(goal, self.prover.frame.path, trail);
    }
}
