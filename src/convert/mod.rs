//! Values to and from Rust.
//!
//! A declared type may be another crate's, so no trait of ours can be implemented for it. Conversions
//! belong to a [`Bridge`] instead: a type that stands for it. Each built-in type is its own bridge,
//! and the macro makes one for each declared type.

mod bridge;
mod containers;
mod declared;
mod from_rust;
mod kept;
mod part;
mod pick;
mod pointers;
mod scalars;
mod walk;

pub use bridge::{Bridge, ToRust};
pub(crate) use bridge::{Convert, to_rust};
pub(crate) use containers::from_two_to_twelve;
pub use declared::{Checked, Passed, Textual, any, field, record_fields, variant_fields};
pub(crate) use from_rust::from_rust;
pub use from_rust::{FromRust, Visitor, copied};
pub use kept::kept_row;
pub use part::Part;
pub use walk::{Inbound, Outbound, Pile, Run, Weight};
