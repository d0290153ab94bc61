//! Functions that Rust runs, and that no URL reaches.

use tinylinks_core::__private::{Entry, Fault, Finished, Value, visible_text};

use crate::convert::from_two_to_twelve;
use crate::transaction::{self, Purpose, Rendered, Work};
use crate::{Program, RunError};

impl<T> Program<T> {
    /// Runs the function that has `#[job]` and this name, as one transaction if the program has one.
    ///
    /// `arguments` is a tuple with one value for each parameter. The job's result is dropped.
    ///
    /// ```
    /// # #[tokio::main] async fn main() -> Result<(), tinylinks::RunError> {
    /// let site = tinylinks::tinylinks! {
    ///     predicate Posted() per form;
    ///     extern fun remind(user: string, days: int) requires Posted() { println!("{user}: {days}") }
    ///     #[job] fun nag(user: string, days: int) { remind(user, days) }
    /// };
    /// site.run_job("nag", ("ada", 3)).await?;
    /// assert!(site.run_job("nag", (3, "ada")).await.is_err());
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    ///
    /// If no job has this name, the arguments do not fit its parameters, or it ends in an `abort` or a fault.
    pub fn run_job<A: JobArguments>(
        &self,
        name: &str,
        arguments: A,
    ) -> impl Future<Output = Result<(), RunError>> + Send + use<T, A> {
        let (script, entry) = (self.script.clone(), Entry::Job(name.into(), arguments.values()));
        async move {
            let render = |Finished { value, reply, .. }| {
                if !reply.is_error() {
                    return Ok(Rendered { value: (), redirect: None });
                }
                let text = match reply.file() {
                    Some(file) => Some(String::from_utf8_lossy(file.bytes()).into_owned()),
                    None => script.shown(value).map(|page| visible_text(&page.into_html())),
                };
                let (status, text) = (reply.status(), text.unwrap_or_default());
                Err(script.fault_at(&entry, Fault::JobAborted { status, text }))
            };
            let work = Work { entry: entry.clone(), events: None, purpose: Purpose::Write };
            transaction::run(&script, work, render).await.map(drop)
        }
    }
}

/// The arguments of a job, as a tuple: `()`, `(7,)` or `("ada", true)`.
///
/// Each is an integer, a `bool`, a string, or an `Option` or a `Vec` of those. A newtype is given as
/// what it holds, an `extern type` as its text, and a variant as its name.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the arguments of a job",
    note = "write a tuple, such as `()` or `(id,)`, of integers, `bool`s, strings, or options or lists of those"
)]
pub trait JobArguments: sealed::Arguments {}

mod sealed {
    use super::Value;

    pub trait Arguments {
        /// `None` stands for a number that no `int` holds.
        fn values(&self) -> Vec<Option<Value>>;
    }

    pub trait Argument {
        fn value(&self) -> Option<Value>;
    }
}

use sealed::{Argument, Arguments};

macro_rules! arguments {
    ($($argument:ident $variable:ident)*) => {
        #[diagnostic::do_not_recommend]
        impl<$($argument: Argument),*> JobArguments for ($($argument,)*) {}

        impl<$($argument: Argument),*> Arguments for ($($argument,)*) {
            fn values(&self) -> Vec<Option<Value>> {
                let ($($variable,)*) = self;
                vec![$($variable.value()),*]
            }
        }
    };
}

arguments!();
arguments!(A a);
from_two_to_twelve!(arguments);

fn int(number: impl TryInto<i64>) -> Option<Value> {
    number.try_into().ok().map(Value::Int)
}

macro_rules! argument {
    ($($rust:ty),* => |$given:ident| $value:expr) => {$(
        impl Argument for $rust {
            fn value(&self) -> Option<Value> {
                let $given = self;
                $value
            }
        }
    )*};
}

argument!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize => |number| int(*number));
argument!(bool => |truth| Some(Value::Bool(*truth)));
argument!(str, String => |text| Some(Value::Str(text[..].into())));

impl<A: Argument + ?Sized> Argument for &A {
    fn value(&self) -> Option<Value> {
        (**self).value()
    }
}

impl<A: Argument> Argument for Option<A> {
    fn value(&self) -> Option<Value> {
        self.as_ref().map_or(Some(None), |content| content.value().map(Some)).map(Value::option)
    }
}

impl<A: Argument> Argument for Vec<A> {
    fn value(&self) -> Option<Value> {
        Some(Value::List(self.iter().map(A::value).collect::<Option<Vec<_>>>()?.into()))
    }
}
