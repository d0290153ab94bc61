//! What each step means when it runs: the concrete [`Domain`].

use super::{Loop, Machine, operators};
use crate::code::{
    Binary, Call, Case, Constructor, Event, ExternId, GroupId, Http, MentionId, Mistake, Operand,
    Piece, Position, ReplyKind, RouteId, Slot, StaticHtml, Unary,
};
use crate::concrete::failure::{BadMarkup, Fault, Stop, Wrong};
use crate::concrete::pages::Draft;
use crate::concrete::values::{Fields, List, Record, Value, Variant};
use crate::semantics::{Called, Domain, Flow, Returned};

impl Domain for Machine<'_> {
    type Value = Value;
    type Stop = Stop;

    #[inline(always)]
    fn arrive(&mut self, at: Position) -> Result<(), Stop> {
        self.at = at;
        if self.meter.steps <= self.pause_at {
            return Err(self.pause());
        }
        self.meter.steps -= 1;
        Ok(())
    }

    #[inline(always)]
    fn value(&mut self, operand: &Operand) -> Value {
        self.variables.value(operand)
    }

    #[inline(always)]
    fn bind(&mut self, slot: Slot, value: Value) {
        self.variables.slot_mut(slot).set(value);
    }

    fn construct(&mut self, constructor: Constructor, fields: &[Operand]) -> Result<Value, Stop> {
        let field = |index: usize| self.variables.get(&fields[index]);
        let meter = &mut self.meter;
        if !matches!(constructor, Constructor::Succ | Constructor::String | Constructor::Newtype(_))
        {
            meter.allocate_values(fields.len())?;
        }
        Ok(match constructor {
            Constructor::Tuple => Value::Tuple(Fields::collect(self.variables.all(fields))),
            Constructor::Record(id) => {
                let values = Fields::collect(self.variables.all(fields));
                Value::Record(Record::new(self.code.layout(id), values))
            }
            Constructor::Variant(id) => {
                let values = Fields::collect(self.variables.all(fields));
                Value::Variant(Variant::new(self.code.tag(id), values))
            }
            Constructor::Some => Value::option(Some(field(0).clone())),
            Constructor::List => Value::List(self.variables.all(fields).collect::<Vec<_>>().into()),
            Constructor::Cons => {
                Value::List(List::cons(field(0).clone(), field(1).list()?.clone()))
            }
            Constructor::Succ => Value::Int(field(0).int()?.checked_add(1).ok_or(Fault::Overflow)?),
            Constructor::String => Value::Str(field(0).string()?.clone()),
            Constructor::Newtype(_) => field(0).clone(),
            Constructor::Text => Value::Xml(Draft::text(self.code, field(0).string()?, meter)?),
            Constructor::Elem => {
                Value::Xml(Draft::element(self.code, [0, 1, 2].map(field), meter)?)
            }
        })
    }

    fn unary(&mut self, operator: Unary, operand: &Operand) -> Result<Value, Stop> {
        operators::unary(operator, self.variables.get(operand), self.code, &mut self.meter)
    }

    #[inline(always)]
    fn binary(&mut self, operator: Binary, left: &Operand, right: &Operand) -> Result<Value, Stop> {
        let Machine { variables, meter, .. } = self;
        match operator {
            Binary::With(field) => {
                operators::with(variables.get(left), field, variables.get(right), meter)
            }
            _ => operators::binary(operator, variables.cell(left), variables.cell(right), meter),
        }
    }

    fn mistake(&mut self, mistake: &Mistake) -> Result<Value, Stop> {
        Err(match mistake {
            Mistake::UnknownName(name) => Wrong::Unbound(name.clone()).into(),
            Mistake::Html => BadMarkup::Literal.into(),
            Mistake::Syntax { .. } => Wrong::NoMatch.into(),
        })
    }

    fn closure(&mut self, mention: MentionId) -> Result<Value, Stop> {
        let mention = self.code.mention(mention);
        if !mention.captures.is_empty() {
            self.meter.allocate_values(mention.captures.len())?;
        }
        let captures = mention.captures.iter().map(|&slot| self.variables.slot(slot).clone());
        Ok(Value::closure(self.code, mention.function, Fields::collect(captures)))
    }

    fn declare(&mut self, _: GroupId) -> Result<(), Stop> {
        Ok(())
    }

    #[inline(always)]
    fn call(&mut self, call: &Call, to: Slot, tail: bool) -> Result<Called<Value>, Stop> {
        self.begin_call(call, to, tail)
    }

    #[inline(always)]
    fn leave(&mut self, result: Value) -> Result<Returned<Value>, Stop> {
        self.end_call(result)
    }

    fn foreign(&mut self, id: ExternId, arguments: &[Operand], to: Slot) -> Result<Value, Stop> {
        self.call_rust(id, arguments, to)
    }

    fn ensure(&mut self, left: &Operand, right: &Operand) -> Result<(), Stop> {
        if operators::equal(self.variables.cell(left), self.variables.cell(right), &mut self.meter)?
        {
            Ok(())
        } else {
            Err(self.broken_promise().into())
        }
    }

    fn reply(&mut self, kind: ReplyKind, operands: &[Operand]) -> Result<Value, Stop> {
        Err(self.replied(kind, operands)?)
    }

    fn url(&mut self, route: RouteId, arguments: &[Operand]) -> Result<Value, Stop> {
        self.url_of(self.code.route(route), arguments)
    }

    fn http(&mut self, operation: Http, operands: &[Operand]) -> Result<Value, Stop> {
        self.exchange(operation, operands)
    }

    fn event(&mut self, event: &Event) -> Result<(), Stop> {
        self.occur(event)
    }

    fn assert(&mut self, event: &Event) -> Result<(), Stop> {
        self.demand(event, |operand| *operand)
    }

    #[inline(always)]
    fn test(&mut self, condition: &Operand, wanted: bool) -> Result<Flow, Stop> {
        Ok(Flow::jump_unless(self.variables.cell(condition).bool()? == wanted))
    }

    #[inline(always)]
    fn matches(&mut self, subject: &Operand, case: &Case, slots: &[Slot]) -> Result<Flow, Stop> {
        self.take_apart(subject, case, slots)
    }

    fn no_match(&mut self) -> Result<(), Stop> {
        Err(Wrong::NoMatch.into())
    }

    #[inline(always)]
    fn end_arm(&mut self, value: Value, to: Slot) -> Result<Flow, Stop> {
        self.bind(to, value);
        Ok(Flow::Jump)
    }

    #[inline]
    fn begin_loop(&mut self, list: Value) -> Result<(), Stop> {
        let Value::List(rest) = list else { return Err(list.is_not("a list")) };
        self.loops.push(Loop { rest, results: Vec::new() });
        Ok(())
    }

    #[inline(always)]
    fn next(&mut self, to: Slot) -> Flow {
        let Some(Loop { rest, .. }) = &mut self.loops.innermost else { return Flow::Jump };
        let is_only_looked_at = || self.plan.places.is_only_looked_at(self.at.function, to);
        Flow::jump_unless(rest.pop(self.variables.slot_mut(to), is_only_looked_at))
    }

    #[inline(always)]
    fn repeat(&mut self, value: Option<Value>) -> Result<Flow, Stop> {
        if let (Some(value), Some(current)) = (value, &mut self.loops.innermost) {
            if current.results.is_empty() {
                self.meter.allocate_values(current.rest.len() + 3)?;
                current.results.reserve_exact(current.rest.len() + 1);
            }
            current.results.push(value);
        }
        Ok(Flow::Jump)
    }

    #[inline(always)]
    fn collect(&mut self) -> Result<Value, Stop> {
        Ok(Value::List(match self.loops.pop() {
            Some(Loop { results, .. }) if !results.is_empty() => results.into(),
            _ => List::default(),
        }))
    }

    #[inline]
    fn begin_page(&mut self) -> Result<(), Stop> {
        if let Some((outer, _)) = &mut self.drafts.innermost {
            outer.pay(&mut self.meter)?;
        }
        let learned = self.plan.capacity(self.at);
        // Deep recursion holds many drafts at once, none of them paid for yet.
        let capacity = if self.drafts.depth() < 16 { learned.bytes() } else { 0 };
        self.drafts.push((Draft::new(self.code, capacity), learned));
        Ok(self.meter.has_room(self.drafts.depth() * size_of::<Draft>())?)
    }

    #[inline(always)]
    fn write(&mut self, html: &StaticHtml, piece: &Piece) -> Result<(), Stop> {
        let Some((draft, _)) = &mut self.drafts.innermost else { return Ok(()) };
        let meter = &mut self.meter;
        html.push_to(&mut draft.markup.html);
        match piece {
            Piece::Nothing => {}
            Piece::Content(value) => draft.content(self.variables.cell(value), meter)?,
            Piece::Attribute { name, role, value } => {
                draft.attribute(name, *role, self.variables.cell(value), meter)?;
            }
            Piece::RawText(text) => draft.raw_text(text, meter)?,
            Piece::Marker(marker) => draft.marker(*marker)?,
            Piece::Context(context) => draft.context = *context,
            Piece::OutlineTag(tag) => draft.outline_tag(tag),
            Piece::OutlineAttribute { name, value } => draft.outline_attribute(name, value),
        }
        Ok(draft.pay_when_due(meter)?)
    }

    #[inline]
    fn end_page(&mut self) -> Result<Value, Stop> {
        let Some((draft, capacity)) = self.drafts.pop() else { return Err(Wrong::NoMatch.into()) };
        capacity.learn(draft.markup.html.len());
        draft.finish(&mut self.meter).map(Value::Xml)
    }
}
