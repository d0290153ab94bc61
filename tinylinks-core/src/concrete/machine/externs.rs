//! Calls of Rust.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::Pin;

use super::Machine;
use crate::code::{ExternId, Operand, Slot};
use crate::concrete::failure::{BoxError, Fault, Stop, Unfit};
use crate::concrete::values::Value;

/// The result of an extern, with the bytes that it takes.
pub type ExternResult = Result<(Value, usize), BoxError>;

/// A call of an async extern.
pub type ExternFuture = Pin<Box<dyn Future<Output = ExternResult> + Send>>;

type RustFunction<R> = Box<dyn Fn(&[Value]) -> R + Send + Sync>;

/// The Rust side of an `extern`.
pub enum Extern {
    /// `extern var`
    Value(Result<Value, Unfit>),
    /// `extern fun`
    Blocking(RustFunction<ExternResult>),
    /// `extern async fun`
    Async(RustFunction<ExternFuture>),
    /// Parses an `extern type` from the text of a URL, and prints it again.
    Reader(fn(&Value) -> Option<Value>),
}

impl Machine<'_> {
    pub(super) fn call_rust(
        &mut self,
        id: ExternId,
        arguments: &[Operand],
        to: Slot,
    ) -> Result<Value, Stop> {
        let Some(rust) = self.externs.get(id.index()) else { return Err(Fault::NoRust.into()) };
        let arguments: Vec<_> = self.variables.all(arguments).collect();
        let called = match rust {
            Extern::Value(value) => return Ok(value.clone().map_err(Fault::Unfit)?),
            Extern::Reader(_) => return Err(Fault::NoRust.into()),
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

    pub(super) fn guarded<T>(
        &mut self,
        arguments: &[Value],
        call: impl FnOnce() -> Result<T, BoxError>,
    ) -> Result<T, Fault> {
        let measured =
            arguments.iter().try_for_each(|argument| argument.measure(&mut self.meter).map(drop));
        let called = measured.and_then(|()| {
            catch_unwind(AssertUnwindSafe(call)).map_err(panicked)?.map_err(Fault::of_extern)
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
