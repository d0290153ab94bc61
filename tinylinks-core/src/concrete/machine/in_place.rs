//! Takes Rust's rows apart where they are.
//!
//! A field that only goes into holes is not copied. Its slot gets a [`Value::Place`], which names the
//! slot of its row. A variable keeps its slot, and a field's is in the scope of its row's, so the
//! row is still there when a hole reads it.

use super::Machine;
use crate::code::{FieldId, Operand, Slot, Step};
use crate::concrete::values::{Row, Shape, Value};

impl Machine<'_> {
    /// The field that the running step reads, if `record` is a row that has it.
    #[inline]
    pub(super) fn field_in_place(&self, record: &Operand, field: FieldId) -> Option<Value> {
        let (holder, row) = self.row(record)?;
        let Shape::Record(layout) = row.shape() else { return None };
        let step = &self.code.function(self.at.function).steps[self.at.step.index()];
        let Step::Unary { to, .. } = *step else { return None };
        Some(self.field_for(to, holder, row, layout.place(field)?))
    }

    /// Binds `slots` if `tuple` is a row of so many fields, and says whether it is.
    #[inline]
    pub(super) fn take_apart_in_place(&mut self, tuple: &Operand, slots: &[Slot]) -> bool {
        for (column, &to) in slots.iter().enumerate() {
            let Some((holder, row)) = self.row(tuple) else { return false };
            if !matches!(row.shape(), Shape::Tuple(width) if width == slots.len()) {
                return false;
            }
            let field = self.field_for(to, holder, row, column);
            self.variables.slot_mut(to).set(field);
        }
        !slots.is_empty()
    }

    #[inline(always)]
    fn row(&self, operand: &Operand) -> Option<(Slot, &Row)> {
        let holder = operand.slot()?;
        if let Value::Row(row) = self.variables.slot(holder) { Some((holder, row)) } else { None }
    }

    #[inline(always)]
    fn field_for(&self, to: Slot, holder: Slot, row: &Row, column: usize) -> Value {
        if self.plan.is_only_written(self.at.function, to) {
            Value::Place { holder: holder.0, column: column as u32 }
        } else {
            row.field(column)
        }
    }
}
