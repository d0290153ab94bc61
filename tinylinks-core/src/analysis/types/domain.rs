//! The [`Domain`] whose values are simple types.

use super::inference::{Inference, Typed};
use super::shape::Shape;
use super::store::{Head, Type};
use crate::code::{
    Binary, Call, Case, Constructor, Event, ExternId, GroupId, Http, MentionId, Mistake, Operand,
    Piece, Position, ReplyKind, RouteId, Slot, Source, StaticHtml, Unary,
};
use crate::diagnostic::{Class, Site};
use crate::html::{AttributeRole, Encoding};
use crate::limits::Exhausted;
use crate::lower::Stated;
use crate::semantics::{Called, Domain, Flow};

impl Domain for Inference<'_> {
    type Value = Typed;
    type Stop = Exhausted;

    fn arrive(&mut self, at: Position) -> Result<(), Exhausted> {
        if self.exhausted {
            return Err(Exhausted);
        }
        self.at = at;
        Ok(())
    }

    fn value(&mut self, operand: &Operand) -> Typed {
        let of = match operand.source {
            Source::Constant(id) => self.constant(&self.program.code.constants[id.index()]),
            Source::Slot(slot) => {
                let id = self.program.variable_id(self.at.function, slot);
                let instance = self.store.instantiate(&self.variables[id.index()]);
                self.exhausted |= instance.is_err();
                instance.unwrap_or(Type::UNIT)
            }
        };
        Typed { of, span: operand.span }
    }

    fn bind(&mut self, slot: Slot, value: Typed) {
        let id = self.program.variable_id(self.at.function, slot);
        if let Some(Stated::Exit) = self.program.variable(id).stated.as_deref() {
            self.exits.insert(value.of);
        }
        let stated = self.stated(id).inspect(|&(of, site)| self.expect(value, of, site));
        self.variables[id.index()] = stated.map_or(value.of, |stated| stated.0).into();
    }

    fn begin_let(&mut self) {
        self.store.level += 1;
    }

    fn generalize(&mut self, variables: &[Slot]) {
        self.store.level -= 1;
        for &slot in variables {
            let scheme =
                &mut self.variables[self.program.variable_id(self.at.function, slot).index()];
            match self.store.generalize(scheme.body) {
                Ok(general) => *scheme = general,
                Err(Exhausted) => self.exhausted = true,
            }
        }
    }

    fn construct(
        &mut self,
        constructor: Constructor,
        fields: &[Operand],
    ) -> Result<Typed, Exhausted> {
        self.constructed(constructor, fields)
    }

    fn unary(&mut self, operator: Unary, operand: &Operand) -> Result<Typed, Exhausted> {
        self.unary_result(operator, operand)
    }

    fn binary(
        &mut self,
        operator: Binary,
        left: &Operand,
        right: &Operand,
    ) -> Result<Typed, Exhausted> {
        self.binary_result(operator, left, right)
    }

    fn mistake(&mut self, _: &Mistake) -> Result<Typed, Exhausted> {
        let unknown = self.store.variable();
        self.typed(unknown)
    }

    fn closure(&mut self, mention: MentionId) -> Result<Typed, Exhausted> {
        self.closure_type(mention)
    }

    fn declare(&mut self, group: GroupId) -> Result<(), Exhausted> {
        self.infer_group(group)
    }

    fn call(&mut self, call: &Call, _: Slot, _: bool) -> Result<Called<Typed>, Exhausted> {
        let (target, shape, site) = match call {
            Call::Apply { function, argument } => {
                let function = self.value(function);
                return self.apply(function, argument).map(Called::Gave);
            }
            Call::Direct { mention, arguments } => {
                let function = self.closure(*mention)?;
                return arguments
                    .iter()
                    .try_fold(function, |function, argument| self.apply(function, argument))
                    .map(Called::Gave);
            }
            Call::Get(link) => (self.value(link), Shape::Link, Site::Plain),
            Call::Post { form, labels, values } => {
                let form = self.value(form);
                (form, self.posted(form, labels, values), Site::Posted)
            }
        };
        let expected = self.page_up_to(shape);
        self.expect(target, expected, site);
        let page = self.store.page(Shape::Xml);
        self.typed(page).map(Called::Gave)
    }

    fn foreign(&mut self, id: ExternId, _: &[Operand], _: Slot) -> Result<Typed, Exhausted> {
        let result = self.store.of_rust(&self.program.interface.externs[id.index()].result.rust);
        self.typed(result)
    }

    fn ensure(&mut self, left: &Operand, right: &Operand) -> Result<(), Exhausted> {
        self.binary_result(Binary::Equal, left, right).map(drop)
    }

    fn reply(&mut self, kind: ReplyKind, operands: &[Operand]) -> Result<Typed, Exhausted> {
        self.reply_type(kind, operands)
    }

    fn url(&mut self, route: RouteId, arguments: &[Operand]) -> Result<Typed, Exhausted> {
        self.url_type(route, arguments)
    }

    fn http(&mut self, operation: Http, operands: &[Operand]) -> Result<Typed, Exhausted> {
        self.http_type(operation, operands)
    }

    fn event(&mut self, event: &Event) -> Result<(), Exhausted> {
        self.event_arguments(event)
    }

    fn assert(&mut self, event: &Event) -> Result<(), Exhausted> {
        self.event_arguments(event)
    }

    fn choose(&mut self) {
        self.arms.push(Vec::new());
    }

    fn test(&mut self, condition: &Operand, _: bool) -> Result<Flow, Exhausted> {
        self.expect_operand(condition, Type::BOOL, Site::Condition);
        Ok(Flow::Next)
    }

    fn matches(
        &mut self,
        subject: &Operand,
        case: &Case,
        slots: &[Slot],
    ) -> Result<Flow, Exhausted> {
        let (mut fields, pattern) = match case {
            Case::Is(constant) => (Vec::new(), self.constant(constant)),
            Case::Built(constructor) => {
                let page = self.store.page(Shape::Xml);
                self.constructor(*constructor, slots.len(), page)
            }
        };
        let subject = self.value(subject);
        let outcome = self.store.flow(subject.of, pattern);
        // The pattern is what is pointed at, so the subject is what was expected.
        self.explain(outcome, Typed { of: pattern, span: subject.span }, subject.of, Site::Pattern);
        if self.ill_typed.contains(&self.at) {
            fields.fill_with(|| self.store.variable());
        }
        slots
            .iter()
            .zip(fields)
            .for_each(|(&slot, of)| self.bind(slot, Typed { of, span: subject.span }));
        Ok(Flow::Next)
    }

    fn end_arm(&mut self, value: Typed, _: Slot) -> Result<Flow, Exhausted> {
        self.arms.last_mut().into_iter().for_each(|arms| arms.push(value));
        Ok(Flow::Next)
    }

    fn join(&mut self, to: Slot) -> Result<(), Exhausted> {
        let mut arms = self.arms.pop().unwrap_or_default();
        // An arm that is not in the source has the span of the whole choice.
        let implied = arms.iter().position(|arm| arm.span == self.here());
        let site = match implied.map(|index| arms[index].of) {
            Some(Type::UNIT) => Site::MissingElse,
            Some(Type::BOOL) => Site::Condition,
            _ => Site::Branch,
        };
        arms.rotate_left(implied.unwrap_or(0));
        let of = self.common_exit(&arms, site).unwrap_or_else(|| self.common(arms, site));
        self.bind(to, Typed { of, span: self.here() });
        Ok(())
    }

    fn begin_loop(&mut self, list: Typed) -> Result<(), Exhausted> {
        let element = self.store.variable();
        let expected = self.store.build(Head::List, [element]);
        self.expect(list, expected, Site::Loop);
        self.loops.push(element);
        Ok(())
    }

    fn next(&mut self, to: Slot) -> Flow {
        let of = self.loops.pop().unwrap_or(Type::UNIT);
        self.bind(to, Typed { of, span: self.here() });
        Flow::Next
    }

    fn repeat(&mut self, value: Option<Typed>) -> Result<Flow, Exhausted> {
        self.loops.push(value.map_or(Type::UNIT, |value| value.of));
        Ok(Flow::Next)
    }

    fn collect(&mut self) -> Result<Typed, Exhausted> {
        let list = self.store.build(Head::List, [self.loops.pop().unwrap_or(Type::UNIT)]);
        self.typed(list)
    }

    fn begin_page(&mut self) -> Result<(), Exhausted> {
        Ok(())
    }

    fn write(&mut self, _: &StaticHtml, piece: &Piece) -> Result<(), Exhausted> {
        let (class, value) = match piece {
            Piece::Content(value) => (Class::Content, value),
            Piece::Attribute { role, value, .. } => match role {
                AttributeRole::Link => (Class::Href, value),
                AttributeRole::Form { encoding: Some(Encoding::Multipart), .. }
                    if !self.is_upload(value) =>
                {
                    (Class::OverriddenAction, value)
                }
                AttributeRole::Form { .. } => (Class::Action, value),
                AttributeRole::OverriddenForm => (Class::OverriddenAction, value),
                _ => (Class::Attribute, value),
            },
            _ => return Ok(()),
        };
        self.require(class, value);
        Ok(())
    }

    fn end_page(&mut self) -> Result<Typed, Exhausted> {
        let page = self.store.page(Shape::Xml);
        self.typed(page)
    }
}
