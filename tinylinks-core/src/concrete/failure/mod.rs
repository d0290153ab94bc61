//! How a run can fail, as data and in words.

mod bad_markup;
mod error;
mod wording;

pub(crate) use bad_markup::BadMarkup;
pub use error::{BoxError, Fault, RunError, RunErrorKind, Unfit};
pub(crate) use error::{Cause, Stop, Wrong};
