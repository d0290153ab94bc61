//! Calls of Rust.

use std::any::Any;
use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::Pin;
use std::task::Poll;

use super::Machine;
use super::plan::Wrapped;
use crate::code::{ExternId, Mention, Operand, Slot, Source, Step};
use crate::concrete::budget::Meter;
use crate::concrete::failure::{BoxError, Fault, Stop, Unfit};
use crate::concrete::values::Value;

/// The result of an extern, with the bytes that it takes.
pub type ExternResult = Result<(Value, usize), BoxError>;

/// A call of an async extern.
pub type ExternFuture = Pin<Box<dyn Future<Output = ExternResult> + Send>>;

/// What an `extern` is given.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    /// One for each parameter.
    pub values: &'a [Value],
    /// The bytes that its result may take.
    pub room: usize,
    /// That of the run. The machine has none to give: a wrapper round the externs puts it here.
    pub transaction: Option<&'a dyn Any>,
}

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

/// The Rust side of some `extern`s that are declared in a row.
pub trait Externs: Send + Sync {
    /// How many there are.
    fn count(&self) -> usize;

    /// Whether one is async.
    fn must_wait(&self) -> bool;

    /// Reads or calls the one at `place` among them.
    fn used(&self, place: usize, arguments: Arguments) -> Used;

    /// What `extern transaction` names, if these are all the externs of a program that has one.
    fn database(&self) -> Option<&dyn Any> {
        None
    }
}

/// Those of a program that has none, or no Rust side.
pub struct NoExterns;

impl Externs for NoExterns {
    #[inline]
    fn count(&self) -> usize {
        0
    }

    #[inline]
    fn must_wait(&self) -> bool {
        false
    }

    fn used(&self, _: usize, _: Arguments) -> Used {
        Used::Missing
    }
}

/// A tree of pairs holds them all in one allocation, so a program is cheap to make however many it has.
impl<First: Externs, Rest: Externs> Externs for (First, Rest) {
    #[inline]
    fn count(&self) -> usize {
        self.0.count() + self.1.count()
    }

    #[inline]
    fn must_wait(&self) -> bool {
        self.0.must_wait() || self.1.must_wait()
    }

    #[inline]
    fn used(&self, place: usize, arguments: Arguments) -> Used {
        match place.checked_sub(self.0.count()) {
            None => self.0.used(place, arguments),
            Some(place) => self.1.used(place, arguments),
        }
    }
}

/// Those of a module.
impl Externs for Box<dyn Externs> {
    fn count(&self) -> usize {
        (**self).count()
    }

    fn must_wait(&self) -> bool {
        (**self).must_wait()
    }

    fn used(&self, place: usize, arguments: Arguments) -> Used {
        (**self).used(place, arguments)
    }
}

impl Machine<'_> {
    /// Tests what it requires and calls it, with no frame of its own. `None` if its `()` is not that.
    #[inline(never)]
    pub(super) fn call_rust_directly(
        &mut self,
        rust: Wrapped,
        mention: &Mention,
        arguments: &[Operand],
        to: Slot,
    ) -> Option<Result<Value, Stop>> {
        let is_unit = |operand| matches!(self.variables.get(operand), Value::Unit);
        if !(rust.has_parameters || arguments.iter().all(is_unit)) {
            return None;
        }
        self.called_at = self.at;
        let function = self.code.function(mention.function);
        // Its slots are its parameters and the `extern var`s that it captures.
        let here = |operand: &Operand| match operand.slot() {
            None => *operand,
            Some(slot) => match function.captures.iter().position(|&captured| captured == slot) {
                Some(place) => {
                    Operand { source: Source::Slot(mention.captures[place]), ..*operand }
                }
                None => arguments[slot.index()],
            },
        };
        let tested = function.steps.iter().try_for_each(|step| match step {
            Step::Assert(required) => self.demand(required, here),
            _ => Ok(()),
        });
        let arguments = if rust.has_parameters { arguments } else { &[] };
        Some(tested.and_then(|()| self.call_rust(rust.id, arguments, to)))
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

    /// The fault of the running extern, whose `gives` is false. A server's log must not hold the values.
    #[cold]
    pub(super) fn broken_promise(&self) -> Fault {
        let caption = self.code.map_names.captions.get(self.at.function.index());
        Fault::NotAsGiven(caption.and_then(|caption| caption.name.clone()).unwrap_or_default())
    }
}

/// Pays for converting the arguments, and makes a fault of a panic.
#[inline]
pub(super) fn use_extern(
    externs: &dyn Externs,
    id: ExternId,
    arguments: &[Value],
    meter: &mut Meter,
) -> Result<Used, Fault> {
    arguments.iter().try_for_each(|argument| argument.measure(meter).map(drop))?;
    catch_unwind(AssertUnwindSafe(|| {
        externs.used(
            id.index(),
            Arguments { values: arguments, room: meter.room(), transaction: None },
        )
    }))
    .map_err(panicked)
}

/// Waits for the call of an async extern, and makes a fault of a panic.
pub(super) async fn finish_call(mut future: ExternFuture) -> Result<(Value, usize), Fault> {
    poll_fn(|context| match catch_unwind(AssertUnwindSafe(|| future.as_mut().poll(context))) {
        Ok(polled) => polled.map_err(Fault::of_extern),
        Err(payload) => Poll::Ready(Err(panicked(payload))),
    })
    .await
}

/// Calls one with no run around it, and drops its result.
pub(crate) async fn call_alone(
    externs: &dyn Externs,
    id: ExternId,
    arguments: &[Value],
    mut meter: Meter,
) -> Result<(), Fault> {
    match use_extern(externs, id, arguments, &mut meter)? {
        Used::Returned(result) => result.map(drop).map_err(Fault::of_extern),
        Used::Started(future) => finish_call(future).await.map(drop),
        Used::Read(_) | Used::Parsed(_) | Used::Missing => Err(Fault::NoRust),
    }
}

fn panicked(payload: Box<dyn Any + Send>) -> Fault {
    let message = payload
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(payload.downcast_ref::<&str>().copied());
    Fault::Panic(message.unwrap_or("no message").to_owned())
}
