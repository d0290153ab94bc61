//! Keeps what an extern gives, so that a run can read its lists, tuples and structs in place.
//!
//! Numbers, truth values and strings stay where they are. Each other field is converted at the call,
//! and a list or a struct among those is kept in turn. So whatever does not fit is a fault of the
//! call, and no later read runs the user's code.

use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};

use tinylinks_core::__private::{Cell, Cells, Rows, Shape, Unfit, Value};

use super::from_rust::{FromRust, Visitor, copied};
use super::part::{Part, in_item, some, within};
use super::pick::{Pick, field_of};
use super::walk::{SLOT, Weight};

/// A list of what `B` converts.
pub(super) fn kept_list<B: FromRust>(
    items: impl Part<[B::Rust]>,
    weight: &mut Weight,
) -> Result<Value, Unfit> {
    let is_bare = matches!(B::shape(), Shape::Bare);
    // A bare item is its one field, and is weighed as that.
    weight.bytes += if is_bare { 0 } else { items.len() * SLOT };
    if B::IS_CELL || !is_bare {
        return Ok(Value::List(rows::<B>(items, weight)?.into()));
    }
    let mut values = Vec::with_capacity(items.len());
    check::<B>(&items, &mut values, weight)?;
    Ok(Value::List(values.into()))
}

/// A tuple or a struct on its own.
pub fn kept_row<B: FromRust>(row: impl Part<B::Rust>, weight: &mut Weight) -> Result<Value, Unfit> {
    Ok(rows::<B>(within(row, std::slice::from_ref), weight)?.into_first())
}

fn rows<B: FromRust>(rows: impl Part<[B::Rust]>, weight: &mut Weight) -> Result<Rows, Unfit> {
    let (count, mut values) = (rows.len(), Vec::new());
    check::<B>(&rows, &mut values, weight)?;
    let values_in_row = values.len().checked_div(count).unwrap_or(0);
    Ok(Rows::new(
        B::shape(),
        count,
        Kept::<B, _> { rows: Caught(Some(rows)), values, values_in_row, bridge: PhantomData },
    ))
}

fn check<B: FromRust>(
    rows: &impl Part<[B::Rust]>,
    values: &mut Vec<Value>,
    weight: &mut Weight,
) -> Result<(), Unfit> {
    // A copy of its own stays in registers.
    let mut total = *weight;
    for (index, row) in rows.iter().enumerate() {
        let weight = &mut total;
        let mut check = Check::<B, _> {
            rows,
            index,
            column: 0,
            values,
            weight,
            result: Ok(()),
            bridge: PhantomData,
        };
        B::fields(row, &mut check);
        check.result?;
        total.fits()?;
    }
    *weight = total;
    Ok(())
}

/// Weighs the cells of one row, and converts its other fields.
struct Check<'a, Row, P> {
    rows: &'a P,
    index: usize,
    column: usize,
    values: &'a mut Vec<Value>,
    weight: &'a mut Weight,
    result: Result<(), Unfit>,
    bridge: PhantomData<Row>,
}

impl<'a, Row: FromRust, P: Part<[Row::Rust]>> Visitor<'a> for Check<'_, Row, P> {
    #[inline(always)]
    fn field<B: FromRust>(&mut self, field: &'a B::Rust) {
        self.weight.bytes += SLOT;
        match B::cell(field) {
            Some(Cell::Text(text)) => self.weight.bytes += text.len(),
            Some(_) => {}
            None if self.result.is_err() => {}
            // A number that does not fit comes here too, to say so.
            None => {
                let value = if B::IS_KEPT {
                    let place = (self.index, self.column);
                    B::kept(
                        in_item(self.rows.clone(), place, field_of::<Row, B::Rust>),
                        self.weight,
                    )
                } else {
                    copied::<B>(field, self.weight)
                };
                self.result = value.map(|value| self.values.push(value));
            }
        }
        self.column += 1;
    }
}

/// Dropping it may run the user's `Drop`, long after the call. A panic there is reported by the hook, and ends nothing.
struct Caught<P>(Option<P>);

impl<P> Drop for Caught<P> {
    fn drop(&mut self) {
        let _ = catch_unwind(AssertUnwindSafe(|| drop(self.0.take())));
    }
}

struct Kept<B, P> {
    rows: Caught<P>,
    /// The fields that are not cells, row after row.
    values: Vec<Value>,
    values_in_row: usize,
    bridge: PhantomData<fn(B)>,
}

impl<B: FromRust, P: Part<[B::Rust]>> Cells for Kept<B, P> {
    fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let Pick { cell, others_before, .. } = Pick::of::<B>(&some(&self.rows.0)[row], column);
        cell.unwrap_or_else(|| self.values[row * self.values_in_row + others_before].cell())
    }
}
