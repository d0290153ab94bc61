//! Whether a value fits a pattern, and the fields that it then binds.

use super::Machine;
use crate::code::{Case, Constant, Constructor, Operand, Slot};
use crate::concrete::budget::{BYTES_PER_STEP, Meter};
use crate::concrete::failure::Stop;
use crate::concrete::values::{Cell, Shape, Value};
use crate::semantics::{Domain, Flow};

impl Machine<'_> {
    /// The commonest patterns only look at their subject, and need no clone of it.
    #[inline(always)]
    pub(super) fn take_apart(
        &mut self,
        subject: &Operand,
        case: &Case,
        slots: &[Slot],
    ) -> Result<Flow, Stop> {
        match (case, self.variables.cell(subject)) {
            (Case::Is(constant), subject) => {
                is(subject, constant, &mut self.meter).map(Flow::jump_unless)
            }
            (Case::Built(Constructor::Variant(id)), Cell::Value(Value::Variant(variant)))
                if let Some(is_it) = variant.is(*id)
                    && (!is_it || slots.is_empty() && variant.values().is_empty()) =>
            {
                Ok(Flow::jump_unless(is_it))
            }
            (Case::Built(Constructor::Cons), Cell::Value(Value::List(list))) => {
                let Some((first, rest)) = list.split() else { return Ok(Flow::Jump) };
                self.bind(slots[0], first);
                self.bind(slots[1], Value::List(rest));
                Ok(Flow::Next)
            }
            (Case::Built(constructor), _) => {
                self.bind_fields(self.variables.value(subject), constructor, slots)
            }
        }
    }

    #[inline(never)]
    fn bind_fields(
        &mut self,
        subject: Value,
        constructor: &Constructor,
        slots: &[Slot],
    ) -> Result<Flow, Stop> {
        self.meter.work(slots.len() / 4)?;
        Ok(match (constructor, subject) {
            (Constructor::Tuple, Value::Row(row))
                if let Shape::Tuple(width) = row.shape()
                    && width == slots.len() =>
            {
                slots.iter().enumerate().for_each(|(column, &to)| self.bind(to, row.field(column)));
                Flow::Next
            }
            (Constructor::Tuple, Value::Tuple(fields))
                if fields.as_slice().len() == slots.len() =>
            {
                self.variables.bind_all(slots, fields.as_slice())
            }
            (Constructor::Some, Value::Option(fields)) => {
                self.variables.bind_all(slots, fields.as_slice())
            }
            (Constructor::Variant(id), Value::Variant(variant))
                if variant.is(*id) == Some(true) =>
            {
                self.variables.bind_all(slots, variant.values())
            }
            (Constructor::Succ, Value::Int(number @ 1..)) => {
                self.variables.bind_all(slots, &[Value::Int(number - 1)])
            }
            (Constructor::String, text @ Value::Str(_)) => self.variables.bind_all(slots, &[text]),
            (Constructor::Newtype(_), held) => self.variables.bind_all(slots, &[held]),
            (Constructor::Text | Constructor::Elem, Value::Xml(xml)) => {
                self.variables.bind_all(slots, &xml.0.outline)
            }
            (Constructor::Succ, Value::Int(_))
            | (Constructor::Text | Constructor::Elem, Value::Link(..) | Value::Form(..)) => {
                Flow::Jump
            }
            (_, other) => return Err(other.is_not(PATTERN)),
        })
    }
}

const PATTERN: &str = "a value of the pattern's type";

#[inline]
fn is(subject: Cell, constant: &Constant, meter: &mut Meter) -> Result<bool, Stop> {
    Ok(match (subject, constant) {
        (Cell::Value(Value::Unit), Constant::Unit) => true,
        (Cell::Bool(value), Constant::Bool(wanted)) => value == *wanted,
        (Cell::Int(value), Constant::Int(wanted)) => value == *wanted,
        (Cell::Text(value), Constant::Str(wanted)) => {
            meter.work(wanted.len() / BYTES_PER_STEP)?;
            value == wanted
        }
        (Cell::Value(Value::List(list)), Constant::Nil) => list.len() == 0,
        (Cell::Value(Value::Option(fields)), Constant::None) => fields.as_slice().is_empty(),
        _ => return Err(subject.is_not(PATTERN)),
    })
}
