//! The domain that runs. It takes any program, checked or not, and tells
//! going *wrong* (the paper's `WrongValue`) from a fault.
//!
//! Each part uses only those before it: [`failure`], [`budget`], [`values`], [`json`], [`http`],
//! [`events`], [`pages`], [`shorten`], [`machine`], [`routes`] and [`script`].

pub(crate) mod budget;
mod events;
pub(crate) mod failure;
mod http;
#[cfg_attr(not(feature = "json"), path = "json/absent.rs")]
mod json;
mod machine;
mod pages;
mod routes;
mod script;
mod shorten;
pub(crate) mod values;

pub use budget::{Budget, Meter};
pub use events::{Event, EventLog, Mark};
pub use failure::{BoxError, Fault, RunError, RunErrorKind, Unfit};
pub use http::{Caching, Headers, Refusal, Request, is_json_type};
pub use machine::{
    Arguments, Entry, ExternFuture, ExternResult, Externs, Finished, NoExterns, Reply, Used,
};
pub use script::{Held, Loaded, Script};
pub use values::{
    Cell, Cells, Fields, File, List, Record, Rows, Shape, Target, Targets, Value, Variant, Xml,
};
