//! The domain that runs. It takes any program, checked or not, and tells
//! going *wrong* (the paper's `WrongValue`) from a fault.
//!
//! Each part uses only those before it: [`failure`], [`budget`], [`values`], [`pages`],
//! [`machine`] and [`script`].

pub(crate) mod budget;
pub(crate) mod failure;
mod machine;
mod pages;
mod script;
pub(crate) mod values;

pub use budget::{Budget, Meter};
pub use failure::{BoxError, Fault, RunError, RunErrorKind, Unfit};
pub(crate) use machine::Table;
pub use machine::{
    Arguments, Entry, Event, EventLog, ExternFuture, ExternResult, Externs, Finished, Mark,
    NoExterns, Refusal, Reply, Used, values_for,
};
pub use script::{Held, Loaded, Script};
pub use values::{
    Cell, Cells, Fields, File, List, Record, Rows, Shape, Target, Targets, Value, Variant, Xml,
};
