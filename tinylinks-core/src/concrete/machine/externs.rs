//! Calls of Rust.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::Pin;

use super::Machine;
use super::plan::Wrapped;
use crate::code::{ExternId, Operand, Slot};
use crate::concrete::budget::Meter;
use crate::concrete::failure::{BoxError, Fault, Stop, Unfit};
use crate::concrete::values::Value;

/// The result of an extern, with the bytes that it takes.
pub type ExternResult = Result<(Value, usize), BoxError>;

/// A call of an async extern.
pub type ExternFuture = Pin<Box<dyn Future<Output = ExternResult> + Send>>;

/// What came of using an `extern`.
pub enum Used {
    /// An `extern var`
    Read(Result<Value, Unfit>),
    /// An `extern fun`
    Returned(ExternResult),
    /// An `extern async fun`
    Started(ExternFuture),
    /// An `extern type` was parsed from the text of a URL, and printed again.
    Parsed(Option<Value>),
    /// It has no Rust side.
    Missing,
}

type Dispatch = dyn Fn(usize, &[Value]) -> Used + Send + Sync;

/// The Rust side of some `extern`s that are declared in a row.
///
/// One closure holds them all, so a program takes as few allocations to make however many it has.
pub struct Externs {
    count: usize,
    /// Whether one is async.
    pub(crate) must_wait: bool,
    dispatch: Box<Dispatch>,
}

impl Externs {
    /// `dispatch` takes the place of one among them, and its arguments.
    pub fn new(
        count: usize,
        must_wait: bool,
        dispatch: impl Fn(usize, &[Value]) -> Used + Send + Sync + 'static,
    ) -> Externs {
        Externs { count, must_wait, dispatch: Box::new(dispatch) }
    }
}

impl Machine<'_> {
    /// Calls it with no frame of its own, unless its function has something to test.
    #[inline(never)]
    pub(super) fn call_rust_directly(
        &mut self,
        rust: Wrapped,
        arguments: &[Operand],
        to: Slot,
    ) -> Option<Result<Value, Stop>> {
        let is_unit = |operand| matches!(self.variables.get(operand), Value::Unit);
        if rust.has_requirements && self.events.is_some()
            || !(rust.has_parameters || arguments.iter().all(is_unit))
        {
            return None;
        }
        self.called_at = self.at;
        Some(self.call_rust(rust.id, if rust.has_parameters { arguments } else { &[] }, to))
    }

    #[inline]
    pub(super) fn call_rust(
        &mut self,
        id: ExternId,
        arguments: &[Operand],
        to: Slot,
    ) -> Result<Value, Stop> {
        let call = |values: &[Value]| use_extern(self.externs, id, values, &mut self.meter);
        let used = self.variables.with_row(arguments, call);
        let (result, bytes) = match used.inspect_err(|_| self.at = self.called_at)? {
            Used::Read(value) => return Ok(value.map_err(Fault::Unfit)?),
            Used::Returned(result) => {
                result.map_err(Fault::of_extern).inspect_err(|_| self.at = self.called_at)?
            }
            Used::Started(future) => {
                self.waiting = Some((future, to));
                return Err(Stop::Paused);
            }
            Used::Parsed(_) | Used::Missing => return Err(Fault::NoRust.into()),
        };
        self.meter.allocate(bytes)?;
        Ok(result)
    }
}

/// Pays for converting the arguments, and makes a fault of a panic.
#[inline]
pub(super) fn use_extern(
    all: &[Externs],
    id: ExternId,
    arguments: &[Value],
    meter: &mut Meter,
) -> Result<Used, Fault> {
    let mut index = id.index();
    for externs in all {
        if index < externs.count {
            arguments.iter().try_for_each(|argument| argument.measure(meter).map(drop))?;
            let call = || (externs.dispatch)(index, arguments);
            return catch_unwind(AssertUnwindSafe(call)).map_err(panicked);
        }
        index -= externs.count;
    }
    Ok(Used::Missing)
}

pub(super) fn panicked(payload: Box<dyn Any + Send>) -> Fault {
    let message = payload
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(payload.downcast_ref::<&str>().copied());
    Fault::Panic(message.unwrap_or("no message").to_owned())
}
