//! Finds the names in any tokens at all, and the scope of each local.
//!
//! It knows only the forms that bind or declare. Any other word is taken for the name of a value.

mod code;
mod outline;
mod patterns;
mod steps;
mod trees;
mod types;

pub use self::code::bodies;
pub use self::outline::{Declaration, Form, Outline};
pub use self::steps::{Base, Key, Known, Names, Projection, Step, Value};
pub use self::trees::{Tree, Word, spelled, trees};
pub use self::types::{Type, Typed};
