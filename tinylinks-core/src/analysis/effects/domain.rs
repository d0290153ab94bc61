//! The [`Domain`] whose values are denotable values with their annotations.

use super::inference::{Choice, Inference, Loop};
use super::join::add_needs;
use super::known::{Identifier, Known};
use super::terms::{Abstract, Alternatives, Annotation, Fact, Goal, Needs};
use super::walk::Term;
use crate::code::{
    Binary, Call, Case, Constant, Constructor, Event, ExternId, FunctionKind, GroupId, MentionId,
    Mistake, Operand, Piece, Position, Slot, Source, Unary,
};
use crate::diagnostic::Enclosure;
use crate::limits::Exhausted;
use crate::semantics::{Called, Domain, Flow, Returned};

impl Domain for Inference<'_> {
    type Value = Abstract;
    type Stop = Exhausted;

    fn arrive(&mut self, at: Position) -> Result<(), Exhausted> {
        if !self.solver.spend(1) {
            return Err(Exhausted);
        }
        self.at = at;
        self.knowledge.now += 1;
        self.solver.trails.now = self.knowledge.now;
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

    fn unary(&mut self, _: Unary, operand: &Operand) -> Result<Abstract, Exhausted> {
        Ok(self.value(operand).annotation.into())
    }

    fn binary(
        &mut self,
        _: Binary,
        left: &Operand,
        right: &Operand,
    ) -> Result<Abstract, Exhausted> {
        let operands = self.values(&[*left, *right]).1;
        Ok(self.solver.union(operands).into())
    }

    fn mistake(&mut self, mistake: &Mistake) -> Result<Abstract, Exhausted> {
        // What could not be parsed might have given any event.
        if matches!(mistake, Mistake::Syntax { has_call: true }) {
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
                self.follow(&target.annotation);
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
            choice.arm_start = self.knowledge.checkpoint();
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
