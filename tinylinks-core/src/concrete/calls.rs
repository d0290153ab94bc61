//! Calls: of functions, of links and forms, and of Rust.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::error::{Fault, Stop, Wrong};
use super::machine::Machine;
use super::script::Extern;
use super::value::{Fields, Value};
use crate::code::{
    Address, Call, Code, ExternId, FunctionId, FunctionKind, Operand, Position, Slot,
};
use crate::semantics::{Called, Domain, Returned};

/// A call that is waiting for another to return.
pub(super) struct Frame {
    back: Position,
    base: usize,
    to: Slot,
    /// `get` and `post` must yield a page.
    wants_page: bool,
}

impl Value {
    pub(super) fn closure(code: &Code, function: FunctionId, values: Fields) -> Value {
        match code.function(function).kind {
            FunctionKind::Fun => Value::Fun(function, values),
            FunctionKind::Link => Value::Link(function, values),
            FunctionKind::Form(_) => Value::Form(function, values),
        }
    }
}

impl Machine<'_> {
    #[inline(always)]
    pub(super) fn begin_call(
        &mut self,
        call: &Call,
        to: Slot,
        tail: bool,
    ) -> Result<Called<Value>, Stop> {
        let base = self.variables.stack.len();
        let function = match call {
            Call::Direct { mention, arguments } => {
                let mention = self.code.mention(*mention);
                for argument in arguments {
                    let argument = self.value(argument);
                    self.variables.stack.push(argument);
                }
                let slots = self.make_room(mention.function, base)?;
                for (to, &from) in slots.iter().zip(&mention.captures) {
                    self.variables.stack[base + to.index()] = self.variables.slot(from).clone();
                }
                mention.function
            }
            Call::Apply { function, argument } => {
                let (callee, argument) = (self.value(function), self.value(argument));
                let Value::Fun(id, held) = &callee else { return Err(callee.is_not("a function")) };
                let (function, held) = (self.code.function(*id), held.as_slice());
                if held.len() + 1 < function.captures.len() + function.arity {
                    self.meter.allocate_values(held.len() + 1)?;
                    return Ok(Called::Gave(Value::Fun(
                        *id,
                        Fields::collect(held.iter().cloned().chain([argument])),
                    )));
                }
                let (captured, earlier) = held.split_at(function.captures.len());
                self.push_frame(*id, captured, earlier.iter().cloned().chain([argument]))?
            }
            Call::Get(link) => match &self.value(link) {
                Value::Link(id, captured) => self.push_frame(*id, captured.as_slice(), [])?,
                other => return Err(other.is_not("a link")),
            },
            Call::Post { form, labels, values } => self.push_form(form, labels, values)?,
        };
        self.called_at = self.at;
        let wants_page = matches!(call, Call::Get(_) | Call::Post { .. });
        let variables = &mut self.variables;
        if tail && let Some(caller) = self.frames.last_mut() {
            caller.wants_page |= wants_page;
            variables.stack.drain(variables.base..base);
        } else {
            if self.frames.len() >= self.meter.depth {
                return Err(Fault::Depth.into());
            }
            let back = Position { step: Address(self.at.step.0 + 1), ..self.at };
            self.frames.push(Frame { back, base: variables.base, to, wants_page });
            variables.base = base;
        }
        Ok(Called::Entered(Position::start(function)))
    }

    #[inline(always)]
    pub(super) fn end_call(&mut self, result: Value) -> Result<Returned<Value>, Stop> {
        let Some(frame) = self.frames.pop() else { return Ok(Returned::Finished(result)) };
        if frame.wants_page && !result.is_page() {
            return Err(result.is_not("a page"));
        }
        self.variables.stack.truncate(self.variables.base);
        self.variables.base = frame.base;
        self.bind(frame.to, result);
        Ok(Returned::To(frame.back))
    }

    /// Puts the slots of a call on top of the stack.
    pub(super) fn push_frame(
        &mut self,
        function: FunctionId,
        captured: &[Value],
        arguments: impl IntoIterator<Item = Value>,
    ) -> Result<FunctionId, Stop> {
        let base = self.variables.stack.len();
        self.variables.stack.extend(arguments);
        for (slot, value) in self.make_room(function, base)?.iter().zip(captured) {
            self.variables.stack[base + slot.index()] = value.clone();
        }
        Ok(function)
    }

    fn push_form(
        &mut self,
        form: &Operand,
        labels: &[smol_str::SmolStr],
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
            let index = labels.iter().position(|given| given == label).ok_or(Wrong::Labels)?;
            fields.push(Value::Str(self.variables.get(&values[index]).string()?.clone()));
        }
        self.push_frame(*id, captured.as_slice(), fields)
    }
}

impl<'a> Machine<'a> {
    /// Fills up the slots that start at `base`, and says which of them take the captures.
    #[inline(always)]
    fn make_room(&mut self, function: FunctionId, base: usize) -> Result<&'a [Slot], Fault> {
        let function = self.code.function(function);
        self.meter.work(2 + function.slots / 16)?;
        // A `Vec` may take twice what it holds.
        self.meter.has_room(2 * (base + function.slots) * size_of::<Value>())?;
        self.variables.stack.resize_with(base + function.slots, Value::default);
        Ok(&function.captures)
    }

    pub(super) fn call_rust(
        &mut self,
        id: ExternId,
        arguments: &[Operand],
        to: Slot,
    ) -> Result<Value, Stop> {
        let Some(rust) = self.externs.get(id.index()) else { return Err(Fault::NoRust.into()) };
        let arguments: Vec<_> = self.variables.all(arguments).collect();
        let called = match rust {
            Extern::Value(value) => return Ok(value.clone()),
            Extern::Blocking(call) => self.guarded(&arguments, || call(&arguments)),
            Extern::Async(start) => {
                self.waiting = Some((self.guarded(&arguments, || Ok(start(&arguments)))?, to));
                return Err(Stop::Paused);
            }
        };
        let (result, bytes) = called?;
        self.meter.allocate(bytes)?;
        Ok(result)
    }

    fn guarded<T>(
        &mut self,
        arguments: &[Value],
        call: impl FnOnce() -> Result<T, super::BoxError>,
    ) -> Result<T, Fault> {
        let measured =
            arguments.iter().try_for_each(|argument| argument.measure(&mut self.meter).map(drop));
        let called = measured.and_then(|()| {
            catch_unwind(AssertUnwindSafe(call)).map_err(panicked)?.map_err(Fault::Extern)
        });
        if called.is_err() {
            self.at = self.called_at;
        }
        called
    }
}

pub(super) fn panicked(payload: Box<dyn Any + Send>) -> Fault {
    let message = payload
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(payload.downcast_ref::<&str>().copied());
    Fault::Panic(message.unwrap_or("no message").to_owned())
}
