//! Takes Rust's rows apart where they are.
//!
//! A field that only goes into holes, or into the test of a `gives`, is not copied. Its slot gets a [`Value::Place`], which names the
//! slot of its row. A variable keeps its slot, and a field's is in the scope of its row's, so the
//! row is still there when that reads it.

use super::{Machine, operators};
use crate::code::{FieldId, Operand, Slot};
use crate::concrete::budget::BYTES_PER_STEP;
use crate::concrete::failure::Stop;
use crate::concrete::values::{Cell, Shape, Value};
use crate::semantics::Domain;

impl Machine<'_> {
    /// Binds `to` if `record` is a row that has `field`, and says whether it is.
    #[inline]
    pub(super) fn field_in_place(&mut self, to: Slot, record: &Operand, field: FieldId) -> bool {
        let Some((holder, Shape::Record(layout))) = self.row(record) else { return false };
        layout.place(field).map(|column| self.bind_cell(to, holder, column)).is_some()
    }

    /// Binds `slots` if `tuple` is a row of so many fields, and says whether it is.
    #[inline]
    pub(super) fn take_apart_in_place(&mut self, tuple: &Operand, slots: &[Slot]) -> bool {
        let Some((holder, Shape::Tuple(width))) = self.row(tuple) else { return false };
        if width == slots.len() {
            slots.iter().enumerate().for_each(|(column, &to)| self.bind_cell(to, holder, column));
        }
        width == slots.len()
    }

    pub(super) fn are_equal_in_place(
        &mut self,
        left: &Operand,
        right: &Operand,
    ) -> Result<bool, Stop> {
        match (self.variables.cell(left), self.variables.cell(right)) {
            (Cell::Int(left), Cell::Int(right)) => Ok(left == right),
            (Cell::Text(left), Cell::Text(right)) => {
                self.meter.work(left.len().min(right.len()) / BYTES_PER_STEP)?;
                Ok(left == right)
            }
            (left, right) => operators::equal(&left.to_value(), &right.to_value(), &mut self.meter),
        }
    }

    #[inline(always)]
    fn row(&self, operand: &Operand) -> Option<(Slot, Shape)> {
        let holder = operand.slot()?;
        let Value::Row(row) = self.variables.slot(holder) else { return None };
        Some((holder, row.shape()))
    }

    /// Each sort is bound apart, since a value that was just made is slow to move whole.
    #[inline(always)]
    fn bind_cell(&mut self, to: Slot, holder: Slot, column: usize) {
        if self.plan.is_only_written(self.at.function, to) {
            return self.bind(to, Value::Place { holder: holder.0, column: column as u32 });
        }
        let Value::Row(row) = self.variables.slot(holder) else { return };
        match row.cell(column) {
            Cell::Int(number) => self.bind(to, Value::Int(number)),
            Cell::Bool(truth) => self.bind(to, Value::Bool(truth)),
            _ => self.bind(to, row.field(column)),
        }
    }
}
