//! Values to and from Rust.
//!
//! A declared type may be another crate's, so no trait of ours can be implemented for it. Conversions
//! belong to a [`Bridge`] instead: a type that stands for it. Each built-in type is its own bridge,
//! and the macro makes one for each declared type.

mod containers;
mod declared;
mod fields;
mod kept;
mod part;
mod pointers;
mod scalars;
mod walk;

use tinylinks_core::__private::{Cell, EventLog, Reply, Script, Shape, Unfit, Value};

pub(crate) use containers::from_two_to_twelve;
pub use declared::{Checked, Passed, Textual, any, field, record_fields, variant_fields};
pub use fields::Visitor;
pub use kept::copied;
pub use part::Part;
pub use walk::{Inbound, Outbound, Pile, Weight};

/// The run that a value came from. Its links go on from there.
#[derive(Clone)]
pub struct Run {
    pub(crate) script: Script,
    pub(crate) reply: Reply,
    /// A served request has none.
    pub(crate) events: Option<EventLog>,
}

/// Stands for a Rust type.
pub trait Bridge: 'static {
    /// That type. A run keeps it, and may move between threads.
    type Rust: Send + Sync + 'static;
}

/// The bridge of what an extern gives. A conversion gives `None` once it has told its walk why.
///
/// The defaults are those of a tuple or a struct, which then needs only its `shape` and its `fields`.
/// So rustc has little to check for each `extern struct`.
pub trait FromRust: Bridge + Sized {
    /// Whether it is a number, a truth value or a string, and so has a [`cell`](Self::cell).
    const IS_CELL: bool = false;

    /// Whether [`kept`](Self::kept) does better than a copy: it is a list, a tuple or a struct, or holds one.
    const IS_KEPT: bool = true;

    /// What it is as one of some rows.
    fn shape() -> Shape {
        Shape::Bare
    }

    /// Shows `visitor` the fields of that shape.
    #[inline(always)]
    fn fields<'a>(rust: &'a Self::Rust, visitor: &mut impl Visitor<'a>) {
        visitor.field::<Self>(rust);
    }

    /// `None` if it does not fit.
    fn cell(_rust: &Self::Rust) -> Option<Cell<'_>> {
        None
    }

    /// Copies `rust`.
    fn to_value<'a>(rust: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
        walk.row::<Self>(rust)
    }

    /// A value that reads `rust` where it is. Adds what a copy would take to `weight`.
    fn kept(rust: impl Part<Self::Rust>, weight: &mut Weight) -> Result<Value, Unfit> {
        kept::row::<Self>(rust, weight)
    }

    /// The same for all that an extern gave.
    fn given(rust: Self::Rust, weight: &mut Weight) -> Result<Value, Unfit> {
        kept::given::<Self>(rust, weight)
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
    let mut walk = Outbound::new(run, Weight { bytes: 0, room: usize::MAX });
    B::to_rust(value, &mut walk).ok_or_else(|| walk.into_unfit())
}

/// With the memory that the value takes. It gives up once that is more than there is `room` for.
pub(crate) fn from_rust<B: FromRust>(rust: B::Rust, room: usize) -> Result<(Value, usize), Unfit> {
    let mut weight = Weight { bytes: 0, room };
    Ok((B::given(rust, &mut weight)?, weight.bytes))
}
