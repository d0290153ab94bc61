//! How a run can fail.

mod bad_header;
mod bad_markup;
mod cause;
mod error;
mod kind;

pub(crate) use bad_header::BadHeader;
pub(crate) use bad_markup::BadMarkup;
pub use cause::{BoxError, Fault, Unfit};
pub(crate) use cause::{Cause, Stop, Wrong};
pub use error::RunError;
pub use kind::RunErrorKind;
