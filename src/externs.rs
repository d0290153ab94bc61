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

macro_rules! signature {
    ($($parameter:ident $variable:ident)*) => {
        impl<$($parameter: Data,)* T: Data> Signature<($($parameter,)*), T> {
            /// An `extern fun`.
            pub fn function<R: Returns<T>>(function: impl Fn($($parameter),*) -> R + Send + Sync + 'static) -> Extern {
                Extern::Blocking(Box::new(move |arguments| {
                    let ($($variable,)*) = Self::arguments(arguments)?;
                    returned(function($($variable),*))
                }))
            }

            /// An `extern async fun`.
            pub fn async_function<R>(function: impl Fn($($parameter),*) -> R + Send + Sync + 'static) -> Extern
            where
                R: Future<Output: Returns<T>> + Send + 'static,
            {
                Extern::Async(Box::new(move |arguments| -> ExternFuture {
                    let call = Self::arguments(arguments).map(|($($variable,)*)| function($($variable),*));
                    Box::pin(async move { returned(call?.await) })
                }))
            }

            fn arguments(values: &[Value]) -> Result<($($parameter,)*), BoxError> {
                let mut _values = values.iter();
                Ok(($(argument::<$parameter>(_values.next())?,)*))
            }
        }
    };
}

signature!();
signature!(A a);
from_two_to_twelve!(signature);
