//! Values to and from Rust.
//!
//! A declared type may be another crate's, so no trait of ours can be implemented for it. Conversions
//! belong to a [`Bridge`] instead: a type that stands for it. Each built-in type is its own bridge,
//! and the macro makes one for each declared type.

mod containers;
mod declared;
mod scalars;
mod walk;

use std::sync::Arc;

use tinylinks_core::__private::{EventLog, List, Reply, Script, Unfit, Value};

pub(crate) use containers::from_two_to_twelve;
pub use declared::{Checked, Passed, Textual, any, field, record_fields, variant_fields};
pub use walk::{Inbound, Outbound, Pile};

/// The run that a value came from. Its links go on from there.
#[derive(Clone)]
pub struct Run {
    pub(crate) script: Script,
    pub(crate) reply: Reply,
    /// A served request has none.
    pub(crate) events: Option<Arc<EventLog>>,
}

/// Stands for a Rust type.
pub trait Bridge: 'static {
    /// That type.
    type Rust: 'static;
}

/// The bridge of what an extern gives. A conversion gives `None` once it has told its walk why.
pub trait FromRust: Bridge {
    /// Reads `rust` where it is.
    fn to_value<'a>(rust: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value>;

    /// The same for each of `items`.
    fn to_list<'a>(items: &'a [Self::Rust], walk: &mut Inbound<'a>) -> Option<List> {
        let mut values = Vec::with_capacity(items.len());
        for item in items {
            values.push(Self::to_value(item, walk)?);
        }
        Some(values.into())
    }

    /// Drops `rust`, but leaves on `pile` what could be of any depth.
    fn dismantle(_rust: Self::Rust, _pile: &mut Pile) {}
}

/// The bridge of an extern's argument, or of a program's result.
pub trait ToRust: Bridge {
    /// It must try all of its parts, even after one gives `None`: that may only have been put off.
    fn to_rust<'a>(value: &'a Value, walk: &mut Outbound<'a>) -> Option<Self::Rust>;
}

pub(crate) type Convert<T> = fn(&Value, Option<&Run>) -> Result<T, Unfit>;

/// Only a page needs the `run`.
pub(crate) fn to_rust<B: ToRust>(value: &Value, run: Option<&Run>) -> Result<B::Rust, Unfit> {
    let mut walk = Outbound::new(run);
    B::to_rust(value, &mut walk).ok_or_else(|| walk.into_unfit())
}

/// With the memory that the value takes.
pub(crate) fn from_rust<B: FromRust>(rust: B::Rust) -> Result<(Value, usize), Unfit> {
    let mut walk = Inbound::new(None);
    let value = B::to_value(&rust, &mut walk).map(|value| (value, walk.bytes));
    let converted = value.ok_or_else(|| walk.into_unfit());
    Pile::drop_flat(|pile| B::dismantle(rust, pile));
    converted
}
