//! Calls: of functions, and of links and forms.

use smol_str::SmolStr;

use super::Machine;
use super::submission::check_posted;
use crate::code::{Address, Call, Function, FunctionId, Operand, Position, Slot};
use crate::concrete::failure::{Fault, Stop, Wrong};
use crate::concrete::values::{Fields, Value};
use crate::semantics::{Called, Domain, Returned};

/// A call that is waiting for another to return.
pub(super) struct Frame {
    back: Position,
    base: usize,
    to: Slot,
    /// `get` and `post` must yield a page, and their request ends with it.
    wants_page: bool,
}

/// Puts the arguments, and what the closure captured, where `function` expects them.
#[inline(always)]
fn fill<'v>(
    slots: &mut [Value],
    function: &Function,
    captured: impl Iterator<Item = &'v Value>,
    arguments: impl Iterator<Item = &'v Value>,
) {
    slots.iter_mut().zip(arguments).for_each(|(slot, argument)| slot.set_to(argument));
    function
        .captures
        .iter()
        .zip(captured)
        .for_each(|(slot, value)| slots[slot.index()].set_to(value));
}

impl<'a> Machine<'a> {
    #[inline(always)]
    pub(super) fn begin_call(
        &mut self,
        call: &Call,
        to: Slot,
        tail: bool,
    ) -> Result<Called<Value>, Stop> {
        let id = match call {
            Call::Direct { mention, arguments } => {
                let mention = self.code.mention(*mention);
                let function = self.pay_for_call(mention.function)?;
                if let Some(rust) = self.plan.wrapped(mention.function)
                    && let Some(result) = self.call_rust_directly(rust, mention, arguments, to)
                {
                    return result.map(Called::Gave);
                }
                let (scope, slots) = self.variables.prepare(function.slots);
                let captured = mention.captures.iter().map(|&slot| scope.slot(slot));
                fill(
                    slots,
                    function,
                    captured,
                    arguments.iter().map(|argument| scope.get(argument)),
                );
                mention.function
            }
            Call::Apply { function: callee, argument } => {
                let Value::Fun(id, held) = self.variables.get(callee) else {
                    return Err(self.variables.get(callee).is_not("a function"));
                };
                let (id, function, held) = (*id, self.code.function(*id), held.as_slice());
                if held.len() + 1 < function.captures.len() + function.arity {
                    self.meter.allocate_values(held.len() + 1)?;
                    return Ok(Called::Gave(Value::Fun(
                        id,
                        Fields::appended(held, self.variables.get(argument)),
                    )));
                }
                self.pay_for_call(id)?;
                let (scope, slots) = self.variables.prepare(function.slots);
                let held = scope.get(callee).as_closure().map_or(&[][..], |closure| closure.1);
                let (captured, earlier) = held.split_at(function.captures.len());
                fill(slots, function, captured.iter(), earlier.iter().chain([scope.get(argument)]));
                id
            }
            Call::Get(link) => match &self.value(link) {
                Value::Link(id, captured) => self.prepare(*id, captured.as_slice(), &[])?,
                other => return Err(other.is_not("a link")),
            },
            Call::Post { form, labels, values } => self.prepare_form(form, labels, values)?,
        };
        self.called_at = self.at;
        let (function, wants_page) =
            (self.code.function(id), matches!(call, Call::Get(_) | Call::Post { .. }));
        if wants_page && tail && self.frames.last().is_some_and(|last| last.wants_page) {
            self.ledger.replace_request();
        } else if wants_page {
            self.ledger.begin_request();
        }
        if tail && let Some(caller) = self.frames.last_mut() {
            caller.wants_page |= wants_page;
            self.variables.replace(
                function.slots,
                if function.captures.is_empty() { function.arity } else { function.slots },
            );
        } else {
            if self.frames.len() >= self.meter.depth {
                return Err(Fault::Depth.into());
            }
            let back = Position { step: Address(self.at.step.0 + 1), ..self.at };
            self.frames.push(Frame { back, base: self.variables.base, to, wants_page });
            self.variables.enter(function.slots);
        }
        Ok(Called::Entered(Position::start(id)))
    }

    #[inline(always)]
    pub(super) fn end_call(&mut self, result: Value) -> Result<Returned<Value>, Stop> {
        let Some(frame) = self.frames.pop() else { return Ok(Returned::Finished(result)) };
        if frame.wants_page {
            if !result.is_page() {
                return Err(result.is_not("a page"));
            }
            self.ledger.end_request();
        }
        self.variables.leave(frame.base);
        self.bind(frame.to, result);
        Ok(Returned::To(frame.back))
    }

    #[inline(always)]
    fn pay_for_call(&mut self, function: FunctionId) -> Result<&'a Function, Fault> {
        let function = self.code.function(function);
        self.meter
            .work(2 + (function.arity + function.captures.len()) / 4 + function.slots / 16)?;
        // A `Vec` may take twice what it holds.
        self.meter.has_room(2 * (self.variables.top + function.slots) * size_of::<Value>())?;
        Ok(function)
    }

    pub(super) fn prepare(
        &mut self,
        id: FunctionId,
        captured: &[Value],
        arguments: &[Value],
    ) -> Result<FunctionId, Stop> {
        let function = self.pay_for_call(id)?;
        fill(self.variables.prepare(function.slots).1, function, captured.iter(), arguments.iter());
        Ok(id)
    }

    fn prepare_form(
        &mut self,
        form: &Operand,
        labels: &[SmolStr],
        values: &[Operand],
    ) -> Result<FunctionId, Stop> {
        let form = self.value(form);
        let Value::Form(id, captured) = &form else { return Err(form.is_not("a form")) };
        let wanted = self.code.function(*id).kind.labels();
        self.meter.work(wanted.len() * labels.len() / 8)?;
        if wanted.len() != labels.len() {
            return Err(Wrong::Labels.into());
        }
        let mut fields = Vec::new();
        for label in wanted {
            let index =
                labels.iter().position(|given| *given == label.name).ok_or(Wrong::Labels)?;
            let value = self.value(&values[index]);
            check_posted(&value, &label.kind, &mut self.meter)?;
            fields.push(value);
        }
        self.prepare(*id, captured.as_slice(), &fields)
    }
}
