//! The [`Domain`] whose values are denotable values with their annotations.

use std::collections::HashMap;

use super::apply::Application;
use super::explain::{Finding, Trail};
use super::join::{add_need, add_needs};
use super::knowledge::{Checkpoint, Knowledge};
use super::known::{Identifier, Known};
use super::scope::{MOST_EVENTS, MOST_PENDING, less};
use super::solver::Solver;
use super::terms::{
    self, Abstract, Alternatives, Annotation, Aside, Fact, Facts, ForAll, Goal, Need, Needs,
    Summary,
};
use super::walk::Term;
use crate::analysis::Rules;
use crate::analysis::types::Typing;
use crate::code::{
    Binary, Call, Case, Constant, Constructor, Event, ExternId, FunctionId, FunctionKind, GroupId,
    MentionId, Mistake, Operand, Piece, Position, Slot, Source, Span, Unary,
};
use crate::diagnostic::{Enclosure, Limit, Report};
use crate::limits::{Exhausted, Fuel};
use crate::lower::{Lowered, VariableId};
use crate::semantics::{Called, Domain, Flow, Returned, evaluate};
use crate::syntax::tokens::Token;

/// What holds when a program ends.
pub(crate) struct Conclusion {
    pub known: Known,
    pub annotation: Annotation,
    /// The events that are sure to have occurred, and whether each was asserted.
    pub events: Vec<(terms::Event, bool)>,
    /// The names by which the source knows values.
    pub names: HashMap<Known, VariableId>,
}

pub(crate) fn infer(
    program: &Lowered,
    tokens: &[Token],
    typing: &Typing,
    rules: Rules,
    reports: &mut Vec<Report>,
) -> Result<Conclusion, (Limit, Span)> {
    let mut inference = Inference {
        program,
        tokens,
        typing,
        rules,
        solver: Solver::new(Fuel::for_steps(program.step_count())),
        values: vec![Abstract::default(); program.variables.len()],
        names: HashMap::new(),
        summaries: vec![Annotation::default(); program.code.functions.len()],
        at: Position::default(),
        steps: 0,
        knowledge: Knowledge::default(),
        frame: Frame {
            start: Checkpoint::default(),
            first: Identifier(0),
            needs: Needs::new(),
            is_main: true,
        },
        choices: Vec::new(),
        loops: Vec::new(),
        pages: Vec::new(),
        errors: Vec::new(),
    };
    let result = evaluate(&program.code, &mut inference, Position::start(FunctionId::MAIN));
    let result = result.inspect(|result| inference.show(&result.annotation));
    let (Ok(Abstract { known, annotation }), false) = (result, inference.solver.exhausted) else {
        return Err((Limit::Effects, inference.here()));
    };
    reports.extend(inference.explained());
    let marked = |event: &terms::Event| (event.clone(), inference.knowledge.is_asserted(event));
    let events =
        inference.knowledge.occurrences().map(|occurrence| marked(&occurrence.event)).collect();
    Ok(Conclusion { known, annotation, events, names: inference.names })
}

pub(super) struct Inference<'a> {
    pub program: &'a Lowered,
    pub tokens: &'a [Token],
    typing: &'a Typing,
    rules: Rules,
    pub solver: Solver,
    /// The paper's `AEnv`, by variable.
    values: Vec<Abstract>,
    pub names: HashMap<Known, VariableId>,
    /// For the declared functions.
    pub summaries: Vec<Annotation>,
    pub at: Position,
    /// How many have been evaluated.
    pub steps: usize,
    pub knowledge: Knowledge,
    pub frame: Frame,
    choices: Vec<Choice>,
    loops: Vec<Loop>,
    /// For each unfinished page, what its links need.
    pages: Vec<Needs>,
    pub errors: Vec<Finding>,
}

/// The body that is being evaluated.
pub(super) struct Frame {
    pub start: Checkpoint,
    /// No caller can know of an identifier from this one on.
    pub first: Identifier,
    /// Its precondition so far.
    pub needs: Needs,
    pub is_main: bool,
}

struct Choice {
    name: Identifier,
    start: Checkpoint,
    /// After the latest condition, whose events the later arms see too.
    arm_start: Checkpoint,
    endings: Vec<(Abstract, Facts)>,
}

struct Loop {
    first: Identifier,
    start: Checkpoint,
    /// Of its elements, and then of its body.
    annotation: Annotation,
}

impl Inference<'_> {
    pub fn here(&self) -> Span {
        self.program.span(self.at)
    }

    pub fn set(&mut self, variable: VariableId, mut value: Abstract) {
        if self.typing.holds_data[variable.index()] {
            value.annotation = Annotation::default();
        }
        match &value.known {
            Known::Name(identifier) => {
                self.solver.variables[identifier.0 as usize].get_or_insert(variable);
            }
            Known::Unknown if !self.typing.never_data[variable.index()] => {
                value.known = Known::Name(self.solver.fresh(Some(variable)))
            }
            _ => {}
        }
        if value.known.open_depth().is_some() && self.program.variable(variable).name.is_some() {
            self.names.entry(value.known.clone()).or_insert(variable);
        }
        self.values[variable.index()] = value;
    }

    fn is_ill_typed(&self) -> bool {
        !self.typing.ill_typed.is_empty() && self.typing.ill_typed.contains(&self.at)
    }

    fn values(&mut self, operands: &[Operand]) -> (Vec<Known>, Vec<Annotation>) {
        operands
            .iter()
            .map(|operand| self.value(operand))
            .map(|value| (value.known, value.annotation))
            .unzip()
    }

    fn spelled(&mut self, event: &Event) -> terms::Event {
        let mut arguments = self.values(&event.arguments).0;
        if self.is_ill_typed() {
            arguments.push(Known::Mistake);
        }
        terms::Event { predicate: event.predicate.clone(), arguments }
    }

    fn demand_one(&mut self, goal: Goal) {
        let trail = self.solver.trails.wanted(self.at);
        self.demand([(goal.into(), Need { given: Facts::new(), trail: Aside(trail) })].into());
    }

    pub fn show(&mut self, value: &Annotation) {
        let needs = self.solver.showing(value);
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
                _ => add_need(&mut self.frame.needs, goal, need),
            }
        }
    }

    /// `Some` if no caller could meet a need, with the identifier that is the reason if there is one.
    fn beyond_callers(
        &self,
        goal: &ForAll<Goal>,
        event: &terms::Event,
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

    fn apply(&mut self, mut callee: Annotation, arguments: &[Operand]) -> Abstract {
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

    /// Nothing is made of a value that has a type error.
    fn unless_ill_typed(&self, value: Abstract) -> Abstract {
        if self.is_ill_typed() { Known::Mistake.into() } else { value }
    }
}

impl Domain for Inference<'_> {
    type Value = Abstract;
    type Stop = Exhausted;

    fn arrive(&mut self, at: Position) -> Result<(), Exhausted> {
        if !self.solver.spend(1) {
            return Err(Exhausted);
        }
        self.at = at;
        self.steps += 1;
        self.solver.trails.now = self.knowledge.history.len();
        Ok(())
    }

    fn value(&mut self, operand: &Operand) -> Abstract {
        match operand.source {
            Source::Constant(id) => match &self.program.code.constants[id.index()] {
                Constant::Nothing => Abstract::default(),
                constant => Known::Constant(constant.clone()).into(),
            },
            Source::Slot(slot) => {
                self.values[self.program.variable_id(self.at.function, slot).index()].clone()
            }
        }
    }

    fn bind(&mut self, slot: Slot, value: Abstract) {
        self.set(self.program.variable_id(self.at.function, slot), self.unless_ill_typed(value));
    }

    fn construct(
        &mut self,
        constructor: Constructor,
        fields: &[Operand],
    ) -> Result<Abstract, Exhausted> {
        let (mut parts, annotations) = self.values(fields);
        let known = match constructor {
            Constructor::Text | Constructor::Elem => Known::Unknown,
            Constructor::String => parts.remove(0),
            Constructor::List => {
                let nil = Known::Constant(Constant::Nil);
                parts
                    .into_iter()
                    .rfold(nil, |rest, item| Known::built(Constructor::Cons, vec![item, rest]))
            }
            _ => Known::built(constructor, parts),
        };
        let annotation = match constructor {
            Constructor::Tuple => {
                Alternatives { tuple: annotations, ..Alternatives::default() }.into()
            }
            _ => self.solver.union(annotations),
        };
        self.solver.spend(annotation.measure().size / 64);
        // A list that was cut short is better known by a name.
        let known = if known.is_exact() || known.opened().is_some() || known == Known::Mistake {
            known
        } else {
            Known::Unknown
        };
        Ok(Abstract { known, annotation })
    }

    fn unary(&mut self, _: Unary, _: &Operand) -> Result<Abstract, Exhausted> {
        Ok(Abstract::default())
    }

    fn binary(
        &mut self,
        operator: Binary,
        left: &Operand,
        right: &Operand,
    ) -> Result<Abstract, Exhausted> {
        let mut result = Abstract::default();
        if operator == Binary::Append {
            let lists = self.values(&[*left, *right]).1;
            result.annotation = self.solver.union(lists);
        }
        Ok(result)
    }

    fn mistake(&mut self, mistake: &Mistake) -> Result<Abstract, Exhausted> {
        // What could not be parsed might have given any event.
        if matches!(mistake, Mistake::Syntax) {
            self.knowledge.learn([Fact::Never], self.here());
        }
        Ok(Known::Mistake.into())
    }

    fn closure(&mut self, mention: MentionId) -> Result<Abstract, Exhausted> {
        let function = self.program.code.mention(mention).function;
        let annotation = match self.program.code.function(function).kind {
            _ if self.program.source(function).name.is_some() => {
                self.summaries[function.index()].clone()
            }
            FunctionKind::Fun => self.function(function)?,
            FunctionKind::Link | FunctionKind::Form(_) => self.link_or_form(function)?,
        };
        Ok(annotation.into())
    }

    fn declare(&mut self, group: GroupId) -> Result<(), Exhausted> {
        self.program.groups[group.index()]
            .iter()
            .try_for_each(|component| self.component(component))
    }

    fn call(&mut self, call: &Call, _: Slot, _: bool) -> Result<Called<Abstract>, Exhausted> {
        let (callee, arguments) = match call {
            Call::Apply { function, argument } => {
                (self.value(function), std::slice::from_ref(argument))
            }
            Call::Direct { mention, arguments } => (self.closure(*mention)?, arguments.as_slice()),
            Call::Get(target) | Call::Post { form: target, .. } => {
                let target = self.value(target);
                let (inner, mut needs) = (self.solver.showing(&target.annotation), Needs::new());
                let trail = self.solver.trails.through(Trail::default(), Some(self.here()));
                self.solver.add_resolved(
                    &mut needs,
                    inner,
                    &Default::default(),
                    &Facts::new(),
                    trail,
                );
                self.demand(needs);
                // That covered the links in the page that it yields.
                return Ok(Called::Gave(Abstract::default()));
            }
        };
        Ok(Called::Gave(self.apply(callee.annotation, arguments)))
    }

    fn leave(&mut self, result: Abstract) -> Result<Returned<Abstract>, Exhausted> {
        Ok(Returned::Finished(self.unless_ill_typed(result)))
    }

    fn foreign(&mut self, _: ExternId, _: &[Operand], _: Slot) -> Result<Abstract, Exhausted> {
        Ok(Abstract::default())
    }

    fn event(&mut self, event: &Event) -> Result<(), Exhausted> {
        let event = self.spelled(event);
        if !self.rules.allows_events_in_links() {
            self.demand_one(Goal::Emits(event.clone()));
        }
        self.knowledge.learn(event.into_fact(), self.here());
        Ok(())
    }

    fn assert(&mut self, event: &Event) -> Result<(), Exhausted> {
        let event = self.spelled(event);
        self.demand_one(Goal::Event(event));
        Ok(())
    }

    fn choose(&mut self) {
        let start = self.knowledge.checkpoint();
        self.choices.push(Choice {
            name: self.solver.fresh(None),
            start,
            arm_start: start,
            endings: Vec::new(),
        });
    }

    fn test(&mut self, _: &Operand, _: bool) -> Result<Flow, Exhausted> {
        self.choices
            .last_mut()
            .into_iter()
            .for_each(|choice| choice.arm_start = self.knowledge.checkpoint());
        Ok(Flow::Next)
    }

    fn matches(
        &mut self,
        subject: &Operand,
        case: &Case,
        slots: &[Slot],
    ) -> Result<Flow, Exhausted> {
        let Case::Built(constructor) = *case else { return Ok(Flow::Next) };
        let subject = self.value(subject);
        for (index, &slot) in slots.iter().enumerate() {
            let annotation = match constructor {
                Constructor::Tuple => self.solver.field(&subject.annotation, index),
                _ => subject.annotation.clone(),
            };
            self.bind(
                slot,
                Abstract { known: subject.known.part(constructor, index, slots.len()), annotation },
            );
        }
        Ok(Flow::Next)
    }

    fn end_arm(&mut self, value: Abstract, _: Slot) -> Result<Flow, Exhausted> {
        if let Some(choice) = self.choices.last_mut() {
            let (first, facts) =
                (Identifier(choice.name.0 + 1), self.knowledge.since(choice.start));
            choice.endings.push(self.solver.leave(first, value, facts, Some(choice.name)));
            self.knowledge.roll_back(choice.arm_start, Enclosure::Branch);
        }
        Ok(Flow::Next)
    }

    fn join(&mut self, to: Slot) -> Result<(), Exhausted> {
        if let Some(choice) = self.choices.pop() {
            self.knowledge.roll_back(choice.start, Enclosure::Branch);
            let (value, facts) = self.solver.either(choice.endings, Known::Name(choice.name));
            self.knowledge.learn(facts, self.here());
            self.bind(to, value);
        }
        Ok(())
    }

    fn begin_loop(&mut self, list: Abstract) -> Result<(), Exhausted> {
        let (first, start) = (self.solver.next_identifier(), self.knowledge.checkpoint());
        self.loops.push(Loop { first, start, annotation: list.annotation });
        // Its turns add to the enclosing page, but know things that the page does not.
        self.pages.push(Needs::new());
        Ok(())
    }

    fn next(&mut self, to: Slot) -> Flow {
        let element =
            self.loops.last().map(|current| current.annotation.clone()).unwrap_or_default();
        self.bind(to, element.into());
        Flow::Next
    }

    /// The body may not run at all, so none of its facts outlive it.
    fn repeat(&mut self, value: Option<Abstract>) -> Result<Flow, Exhausted> {
        let written = Annotation::page(self.pages.pop().unwrap_or_default());
        let Some(current) = self.loops.last_mut() else { return Ok(Flow::Next) };
        let is_written = value.is_none();
        let facts = self.knowledge.since(current.start);
        current.annotation = self
            .solver
            .leave(current.first, value.unwrap_or(written.into()), facts, None)
            .0
            .annotation;
        self.knowledge.roll_back(current.start, Enclosure::Loop);
        if is_written && let Some(page) = self.pages.last_mut() {
            add_needs(page, self.solver.showing(&current.annotation));
        }
        Ok(Flow::Next)
    }

    fn collect(&mut self) -> Result<Abstract, Exhausted> {
        Ok(self.loops.pop().map(|done| done.annotation).unwrap_or_default().into())
    }

    fn begin_page(&mut self, _: usize) -> Result<(), Exhausted> {
        self.pages.push(Needs::new());
        Ok(())
    }

    fn write(&mut self, _: &str, piece: &Piece) -> Result<(), Exhausted> {
        if let Piece::Content(value) | Piece::Attribute { value, .. } = piece {
            let value = self.value(value);
            let needs = self.solver.showing(&value.annotation);
            self.pages
                .last_mut()
                .into_iter()
                .zip([needs])
                .for_each(|(page, needs)| add_needs(page, needs));
        }
        Ok(())
    }

    fn end_page(&mut self) -> Result<Abstract, Exhausted> {
        Ok(Annotation::page(self.pages.pop().unwrap_or_default()).into())
    }
}
