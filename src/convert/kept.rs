//! Keeps what an extern gives, so that a run can read its lists, tuples and structs in place.
//!
//! Cells stay where they are. Each other field is converted at the call, and a long list or a struct
//! among those is kept in turn. So whatever does not fit is a fault of the call, and no later read
//! runs the user's code.

use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};

use tinylinks_core::__private::{Cell, Cells, List, Rows, Shape, Unfit, Value};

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
    Ok(Value::List(check::<B>(&items, weight)?.into()))
}

/// A tuple or a struct on its own.
pub fn kept_row<B: FromRust>(row: impl Part<B::Rust>, weight: &mut Weight) -> Result<Value, Unfit> {
    Ok(rows::<B>(within(row, std::slice::from_ref), weight)?.into_first())
}

fn rows<B: FromRust>(rows: impl Part<[B::Rust]>, weight: &mut Weight) -> Result<Rows, Unfit> {
    let (count, values) = (rows.len(), check::<B>(&rows, weight)?);
    let values_in_row = values.len().checked_div(count).unwrap_or(0);
    Ok(Rows::new(
        B::shape(),
        count,
        Kept::<B, _> { rows: Caught(Some(rows)), values, values_in_row, bridge: PhantomData },
    ))
}

/// Gives the fields that are not cells, row after row.
fn check<B: FromRust>(
    rows: &impl Part<[B::Rust]>,
    weight: &mut Weight,
) -> Result<Vec<Value>, Unfit> {
    // A copy of its own stays in registers.
    let (mut total, mut converted) = (*weight, Converted::default());
    for (index, row) in rows.iter().enumerate() {
        let mut check = Check::<B, _> {
            rows,
            index,
            column: 0,
            converted: &mut converted,
            weight: &mut total,
            result: Ok(()),
            bridge: PhantomData,
        };
        B::fields(row, &mut check);
        check.result?;
        total.fits()?;
        if index == 0 && !converted.values.is_empty() {
            converted.expect(rows.len().min(total.room / SLOT / converted.values.len()));
        }
    }
    *weight = total;
    Ok(converted.finish())
}

#[derive(Default)]
struct Converted {
    values: Vec<Value>,
    /// Those of all the short lists, which then share one allocation.
    items: Vec<Value>,
    /// For each such list, its place among the values and its length.
    lists: Vec<(usize, usize)>,
}

impl Converted {
    /// Makes room for so many rows like the first.
    fn expect(&mut self, rows: usize) {
        self.items.reserve(self.lists.len() * rows);
        self.lists.reserve(self.lists.len() * rows);
        self.values.reserve(self.values.len() * rows);
    }

    /// Notes that the items from `start` on are the next value, and gives their weight.
    #[inline]
    fn end_list(&mut self, start: usize) -> usize {
        self.lists.push((self.values.len(), self.items.len() - start));
        self.values.push(Value::Unit);
        let text = |item: &Value| if let Value::Str(text) = item { text.len() } else { 0 };
        self.items[start..].iter().map(|item| SLOT + text(item)).sum()
    }

    #[inline]
    fn finish(mut self) -> Vec<Value> {
        if !self.lists.is_empty() {
            let lists = List::cut(self.items, self.lists.iter().map(|list| list.1));
            lists.zip(&self.lists).for_each(|(list, &(at, _))| self.values[at] = Value::List(list));
        }
        self.values
    }
}

/// Weighs the cells of one row, and converts its other fields.
struct Check<'a, Row, P> {
    rows: &'a P,
    index: usize,
    column: usize,
    converted: &'a mut Converted,
    weight: &'a mut Weight,
    result: Result<(), Unfit>,
    bridge: PhantomData<Row>,
}

impl<'a, Row: FromRust, P: Part<[Row::Rust]>> Visitor<'a> for Check<'_, Row, P> {
    #[inline(always)]
    fn field<B: FromRust>(&mut self, field: &'a B::Rust) {
        self.weight.bytes += SLOT;
        let start = self.converted.items.len();
        match B::cell(field) {
            Some(Cell::Text(text)) => self.weight.bytes += text.len(),
            Some(_) => {}
            None if self.result.is_err() => {}
            None if B::copy_few(field, &mut self.converted.items) => {
                self.weight.bytes += self.converted.end_list(start);
            }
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
                self.result = value.map(|value| self.converted.values.push(value));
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
