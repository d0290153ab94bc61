//! Wraps the Rust side of externs for the evaluator.

use std::marker::PhantomData;
use std::pin::Pin;
use std::sync::Arc;

use tinylinks_core::__private::{Arguments, BoxError, ExternResult, Externs, Unfit, Used, Value};

use crate::convert::{Bridge, FromRust, ToRust, from_rust, from_two_to_twelve, to_rust};
use crate::transaction::{Binding, Lease, Leasing};

/// What an extern that is declared to give `T` may return.
#[diagnostic::on_unimplemented(
    message = "this extern returns `{Self}`, but is declared to return `{T}`",
    label = "expected `{T}`, or `Result<{T}, E>`",
    note = "the error type `E` must convert into `Box<dyn Error + Send + Sync>`"
)]
pub trait Returns<T> {
    /// An `Err` is a fault.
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

#[cfg(feature = "maud")]
#[diagnostic::do_not_recommend]
impl Returns<crate::Html> for maud::Markup {
    fn into_result(self) -> Result<crate::Html, BoxError> {
        Ok(self.into())
    }
}

#[cfg(feature = "maud")]
#[diagnostic::do_not_recommend]
impl<E: Into<BoxError>> Returns<crate::Html> for Result<maud::Markup, E> {
    fn into_result(self) -> Result<crate::Html, BoxError> {
        self.map(Into::into).map_err(Into::into)
    }
}

fn returned<B: FromRust>(call: Result<impl Returns<B::Rust>, Unfit>, room: usize) -> ExternResult {
    Ok(from_rust::<B>(call?.into_result()?, room)?)
}

fn awaited<B: FromRust, R: Returns<B::Rust>>(
    call: Result<impl Future<Output = R> + Send + 'static, Unfit>,
    room: usize,
) -> Used {
    Used::Started(Box::pin(async move { returned::<B>(Ok(call?.await), room) }))
}

/// One extern, as the evaluator uses it.
pub struct Bound<F, const IS_ASYNC: bool = false>(F, fn(&F, Arguments) -> Used);

impl<F: Send + Sync, const IS_ASYNC: bool> Externs for Bound<F, IS_ASYNC> {
    #[inline]
    fn count(&self) -> usize {
        1
    }

    #[inline]
    fn must_wait(&self) -> bool {
        IS_ASYNC
    }

    #[inline]
    fn used(&self, place: usize, arguments: Arguments) -> Used {
        if place == 0 { self.1(&self.0, arguments) } else { Used::Missing }
    }
}

/// An `extern var`.
pub fn variable<B: FromRust>(value: B::Rust) -> Bound<Result<Value, Unfit>> {
    Bound(from_rust::<B>(value, usize::MAX).map(|(value, _)| value), |value, _| {
        Used::Read(value.clone())
    })
}

/// Reads an `extern type` from a URL. So each value has one text, however it was spelled there.
pub fn reader<B: FromRust + ToRust>() -> Bound<()> {
    Bound((), |(), text| {
        let rust = argument::<B>(text.values.first()).ok();
        Used::Parsed(rust.and_then(|rust| Some(from_rust::<B>(rust, text.room).ok()?.0)))
    })
}

/// The declared types of an `extern fun`: the bridges of its parameters as a tuple, and of its result.
pub struct Signature<Parameters, Gives>(PhantomData<(Parameters, Gives)>);

fn argument<B: ToRust>(value: Option<&Value>) -> Result<B::Rust, Unfit> {
    to_rust::<B>(value.ok_or(Unfit::Type)?, None)
}

/// Converts the arguments, and calls the user's function.
type Caller<F, R> = fn(&F, &[Value]) -> Result<R, Unfit>;

type Started<R> = Pin<Box<dyn Future<Output = R> + Send>>;

/// An `extern fun` whose function `F` returns `R`, and is declared to give `T`, whose bridge is `B`.
///
/// The expansion calls `bind` on it. Rust tries the inherent method first, which tells
/// inference that `R` is `T` if it can be, so that a closure may end in `collect()`.
/// Nothing from here on asks again that `F` is a function, so one that is wrong is one error.
pub struct Blocking<F, R, T, B>((F, Caller<F, R>), PhantomData<(T, B)>);

/// The same for an `extern async fun`, whose future yields `R`.
pub struct Waiting<F, R, T, B>((F, Caller<F, Started<R>>), PhantomData<(T, B)>);

/// The `bind` of an extern that does not plainly return `T`.
pub trait Fallible<R, T> {
    /// The `Bound` that it becomes.
    type Bound;

    /// Wraps it for the evaluator.
    fn bind(self) -> Self::Bound
    where
        R: Returns<T>;
}

impl<F, R, T, B: FromRust<Rust = T>> Fallible<R, T> for Blocking<F, R, T, B> {
    type Bound = Bound<(F, Caller<F, R>)>;

    fn bind(self) -> Self::Bound
    where
        R: Returns<T>,
    {
        Bound(self.0, |(function, call), arguments| {
            Used::Returned(returned::<B>(call(function, arguments.values), arguments.room))
        })
    }
}

impl<F, R: 'static, T, B: FromRust<Rust = T>> Fallible<R, T> for Waiting<F, R, T, B> {
    type Bound = Bound<(F, Caller<F, Started<R>>), true>;

    fn bind(self) -> Self::Bound
    where
        R: Returns<T>,
    {
        Bound(self.0, |(function, start), arguments| {
            awaited::<B, _>(start(function, arguments.values), arguments.room)
        })
    }
}

macro_rules! plain_bind {
    ($($wrapper:ident),*) => {$(
        impl<F, T, B> $wrapper<F, T, T, B> {
            pub fn bind(self) -> <Self as Fallible<T, T>>::Bound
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
        impl<$($parameter: ToRust,)* Gives: Bridge> Signature<($($parameter,)*), Gives> {
            fn call<R>(function: &impl Fn($($parameter::Rust),*) -> R, values: &[Value]) -> Result<R, Unfit> {
                let mut _values = values.iter();
                Ok(function($(argument::<$parameter>(_values.next())?),*))
            }

            /// An `extern fun`.
            pub fn function<R, Rust>(function: Rust) -> Blocking<Rust, R, Gives::Rust, Gives>
            where
                Rust: Fn($($parameter::Rust),*) -> R + Send + Sync + 'static,
            {
                Blocking((function, Self::call), PhantomData)
            }

            /// An `extern async fun`.
            pub fn async_function<R, Call, Rust>(function: Rust) -> Waiting<Rust, R, Gives::Rust, Gives>
            where
                Rust: Fn($($parameter::Rust),*) -> Call + Send + Sync + 'static,
                Call: Future<Output = R> + Send + 'static,
            {
                Waiting((function, |function, values| Ok(Box::pin(Self::call(function, values)?))), PhantomData)
            }

            /// An `extern fun` with a block. Nothing is left to infer, so rustc has less to do.
            pub fn block<Rust>(block: Rust) -> Bound<Rust>
            where
                Gives: FromRust,
                Rust: Fn($($parameter::Rust),*) -> Result<Gives::Rust, BoxError> + Send + Sync + 'static,
            {
                Bound(block, |block, Arguments { values, room, .. }| {
                    Used::Returned(returned::<Gives>(Self::call(block, values), room))
                })
            }

            /// An `extern async fun` with a block.
            pub fn async_block<Call, Rust>(block: Rust) -> Bound<Rust, true>
            where
                Gives: FromRust,
                Rust: Fn($($parameter::Rust),*) -> Call + Send + Sync + 'static,
                Call: Future<Output = Result<Gives::Rust, BoxError>> + Send + 'static,
            {
                Bound(block, |block, Arguments { values, room, .. }| awaited::<Gives, _>(Self::call(block, values), room))
            }

            /// An `extern async fun` that mentions the transaction.
            pub fn in_transaction<Connection, Call, Rust>(database: &Binding<Connection>, block: Rust) -> Bound<(Rust, Lease<Connection>), true>
            where
                Gives: FromRust,
                Rust: Fn(Leasing<Connection>, $($parameter::Rust),*) -> Call + Send + Sync + 'static,
                Call: Future<Output = Result<Gives::Rust, BoxError>> + Send + 'static,
            {
                Bound((block, database.lease), |(block, lease), Arguments { values, room, transaction }| {
                    let start = |$($variable),*| block(lease(transaction), $($variable),*);
                    awaited::<Gives, _>(Self::call(&start, values), room)
                })
            }

            /// A function or closure that borrows the connection, and so is made anew for each call.
            pub fn called_once<R, Rust: FnOnce($($parameter::Rust),*) -> R>(function: Rust) -> Rust {
                function
            }

            /// The same for an async closure, whose parameters only this bound gives their types.
            pub fn async_called_once<R, Rust: AsyncFnOnce($($parameter::Rust),*) -> R>(function: Rust) -> Rust {
                function
            }

            /// The future of an async closure borrows from it, so each call must own a share of it.
            pub fn async_closure<R, Rust>(closure: Rust) -> Arc<Rust>
            where
                Rust: AsyncFn($($parameter::Rust),*) -> R,
            {
                Arc::new(closure)
            }
        }
    };
}

signature!();
signature!(A a);
from_two_to_twelve!(signature);
