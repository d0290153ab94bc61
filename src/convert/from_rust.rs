//! The way from Rust, and how to copy what comes that way.

use std::sync::Arc;

use tinylinks_core::__private::{Cell, Shape, Unfit, Value};

use super::bridge::Bridge;
use super::part::{Part, some, within};
use super::walk::{Inbound, Pile, SLOT, Weight};

/// The bridge of what an extern gives. A conversion gives `None` once it has told its walk why.
///
/// A tuple or a struct gives its `shape` and its `fields`, and is copied and kept by way of those.
pub trait FromRust: Bridge + Sized {
    /// Whether it is a number, a truth value, a string or an enum with no fields, and so has a [`cell`](Self::cell).
    const IS_CELL: bool = false;

    /// Whether [`kept`](Self::kept) does better than a copy: it is a list, a tuple or a struct, or holds one.
    const IS_KEPT: bool = true;

    /// If it is a list of a few cells, adds a copy of each to `items`, and says so.
    #[inline]
    fn copy_few(_rust: &Self::Rust, _items: &mut Vec<Value>) -> bool {
        false
    }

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
    fn kept(rust: impl Part<Self::Rust>, weight: &mut Weight) -> Result<Value, Unfit>;

    /// The same for all that an extern gave.
    fn given(rust: Self::Rust, weight: &mut Weight) -> Result<Value, Unfit> {
        if Self::IS_KEPT {
            return Self::kept(within(Arc::new(Given::<Self>(Some(rust))), Given::get), weight);
        }
        copied::<Self>(Given::<Self>(Some(rust)).get(), weight)
    }

    /// Drops `rust`, but leaves on `pile` what could be of any depth.
    fn dismantle(_rust: Self::Rust, _pile: &mut Pile) {}
}

/// With the memory that the value takes. It gives up once that is more than there is `room` for.
pub(crate) fn from_rust<B: FromRust>(rust: B::Rust, room: usize) -> Result<(Value, usize), Unfit> {
    let mut weight = Weight { bytes: 0, room };
    Ok((B::given(rust, &mut weight)?, weight.bytes))
}

/// Converts a value of which nothing is kept.
#[inline]
pub fn copied<B: FromRust>(rust: &B::Rust, weight: &mut Weight) -> Result<Value, Unfit> {
    let mut walk = Inbound::new(None, *weight);
    let value = B::to_value(rust, &mut walk);
    *weight = walk.weight;
    value.ok_or_else(|| walk.into_unfit())
}

/// What an extern gave. It is dropped with no recursion, however deep it is.
struct Given<B: FromRust>(Option<B::Rust>);

impl<B: FromRust> Given<B> {
    #[inline]
    fn get(&self) -> &B::Rust {
        some(&self.0)
    }
}

impl<B: FromRust> Drop for Given<B> {
    fn drop(&mut self) {
        if let Some(rust) = self.0.take() {
            Pile::drop_flat(|pile| B::dismantle(rust, pile));
        }
    }
}

/// Is shown each field of a row.
pub trait Visitor<'a> {
    /// `B` is its bridge.
    fn field<B: FromRust>(&mut self, field: &'a B::Rust);
}

impl<'a> Inbound<'a> {
    /// Copies a tuple or a struct.
    pub fn row<B: FromRust>(&mut self, row: &'a B::Rust) -> Option<Value> {
        self.has_room()?;
        let mut copy = Copier { walk: self, values: Some(Vec::new()) };
        B::fields(row, &mut copy);
        let values = copy.values?;
        self.weight.bytes += (values.len() + 1) * SLOT;
        Some(B::shape().holding(values.into_iter()))
    }
}

struct Copier<'w, 'a> {
    walk: &'w mut Inbound<'a>,
    values: Option<Vec<Value>>,
}

impl<'a> Visitor<'a> for Copier<'_, 'a> {
    fn field<B: FromRust>(&mut self, field: &'a B::Rust) {
        self.values = self.values.take().and_then(|mut values| {
            values.push(B::to_value(field, self.walk)?);
            Some(values)
        });
    }
}
