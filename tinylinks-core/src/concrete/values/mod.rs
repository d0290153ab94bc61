//! Run-time values: the paper's `Eval`.
//!
//! They are immutable, so a clone shares. They have no cycles but may be of any depth, so nothing
//! that walks or drops one recurses. Each kind can hold the others, so these files name each other.

mod file;
mod identity;
mod list;
mod print;
mod record;
mod release;
mod rows;
mod value;
mod xml;

pub use file::File;
pub(crate) use identity::Identity;
pub(crate) use list::InPlace;
pub use list::List;
pub use record::{Record, Variant};
pub(crate) use rows::Item;
pub use rows::{Cell, Cells, Rows, Shape};
pub use value::{Fields, Target, Value};
pub(crate) use xml::{Gap, GapKind, Markup};
pub use xml::{Targets, Xml};
