//! Wraps the Rust side of externs for the evaluator.

use std::marker::PhantomData;

use tinylinks_core::__private::{BoxError, Extern, ExternFuture, ExternResult, Value};

use crate::convert::{Data, from_two_to_twelve};

/// What an extern that is declared to give `T` may return.
#[diagnostic::on_unimplemented(
    message = "this extern returns `{Self}`, but is declared to return `{T}`",
    label = "expected `{T}`, or `Result<{T}, E>`",
    note = "the error type `E` must convert into `Box<dyn Error + Send + Sync>`"
)]
pub trait Returns<T> {
    fn into_result(self) -> Result<T, BoxError>;
}

#[diagnostic::do_not_recommend]
impl<T> Returns<T> for T {
    fn into_result(self) -> Result<T, BoxError> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E: Into<BoxError>> Returns<T> for Result<T, E> {
    fn into_result(self) -> Result<T, BoxError> {
        self.map_err(Into::into)
    }
}

fn returned<T: Data>(result: impl Returns<T>) -> ExternResult {
    let mut bytes = 0;
    Ok((result.into_result()?.into_value(&mut bytes), bytes))
}

/// An `extern var`.
pub fn variable<T: Data>(value: T) -> Extern {
    Extern::Value(value.into_value(&mut 0))
}

/// The declared types of an `extern fun`: a tuple of parameters, and a result.
pub struct Signature<Parameters, T>(PhantomData<(Parameters, T)>);

fn argument<T: Data>(value: Option<&Value>) -> Result<T, BoxError> {
    value
        .and_then(T::from_value)
        .ok_or_else(|| "an argument does not have its declared type".into())
}

/// An `extern fun` that returns `R`, and is declared to give `T`.
///
/// The expansion calls `bind` on it. Rust tries the inherent method first, which tells
/// inference that `R` is `T` if it can be, so that a closure may end in `collect()`.
pub struct Blocking<F, R, T>(F, PhantomData<(R, T)>);

/// The same for an `extern async fun`, whose future yields `R`.
pub struct Waiting<F, R, T>(F, PhantomData<(R, T)>);

/// The `bind` of an extern that does not plainly return `T`.
pub trait Fallible<R, T> {
    /// Wraps it for the evaluator.
    fn bind(self) -> Extern
    where
        R: Returns<T>;
}

impl<F, R, T: Data> Fallible<R, T> for Blocking<F, R, T>
where
    F: Fn(&[Value]) -> Result<R, BoxError> + Send + Sync + 'static,
{
    fn bind(self) -> Extern
    where
        R: Returns<T>,
    {
        let call = self.0;
        Extern::Blocking(Box::new(move |arguments| returned(call(arguments)?)))
    }
}

impl<F, Call, R, T: Data> Fallible<R, T> for Waiting<F, R, T>
where
    F: Fn(&[Value]) -> Result<Call, BoxError> + Send + Sync + 'static,
    Call: Future<Output = R> + Send + 'static,
{
    fn bind(self) -> Extern
    where
        R: Returns<T>,
    {
        let start = self.0;
        Extern::Async(Box::new(move |arguments| -> ExternFuture {
            let call = start(arguments);
            Box::pin(async move { returned(call?.await) })
        }))
    }
}

macro_rules! plain_bind {
    ($($wrapper:ident),*) => {$(
        impl<F, T> $wrapper<F, T, T> {
            pub fn bind(self) -> Extern
            where
                Self: Fallible<T, T>,
            {
                Fallible::bind(self)
            }
        }
    )*};
}

plain_bind!(Blocking, Waiting);

macro_rules! signature {
    ($($parameter:ident $variable:ident)*) => {
        impl<$($parameter: Data + 'static,)* T> Signature<($($parameter,)*), T> {
            /// An `extern fun`.
            pub fn function<R, Rust>(function: Rust) -> Blocking<impl Fn(&[Value]) -> Result<R, BoxError> + Send + Sync + 'static, R, T>
            where
                Rust: Fn($($parameter),*) -> R + Send + Sync + 'static,
            {
                let call = move |values: &[Value]| {
                    let mut _values = values.iter();
                    Ok(function($(argument::<$parameter>(_values.next())?),*))
                };
                Blocking(call, PhantomData)
            }

            /// An `extern async fun`.
            pub fn async_function<R, Call, Rust>(function: Rust) -> Waiting<impl Fn(&[Value]) -> Result<Call, BoxError> + Send + Sync + 'static, R, T>
            where
                Rust: Fn($($parameter),*) -> Call + Send + Sync + 'static,
                Call: Future<Output = R> + Send + 'static,
            {
                Waiting(Self::function(function).0, PhantomData)
            }
        }
    };
}

signature!();
signature!(A a);
from_two_to_twelve!(signature);
