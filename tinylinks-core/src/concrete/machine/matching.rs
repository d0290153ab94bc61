//! Whether a value fits a pattern, and the fields that it then binds.

use super::Machine;
use crate::code::{Case, Constant, Constructor, Operand, Slot};
use crate::concrete::budget::{BYTES_PER_STEP, Meter};
use crate::concrete::failure::Stop;
use crate::concrete::values::Value;
use crate::semantics::{Domain, Flow};

impl Machine<'_> {
    #[inline]
    pub(super) fn take_apart(
        &mut self,
        subject: &Operand,
        case: &Case,
        slots: &[Slot],
    ) -> Result<Flow, Stop> {
        let constructor = match case {
            Case::Is(constant) => {
                return is(self.variables.get(subject), constant, &mut self.meter)
                    .map(Flow::jump_unless);
            }
            Case::Built(constructor) => constructor,
        };
        self.meter.work(slots.len() / 4)?;
        if *constructor == Constructor::Tuple && self.take_apart_in_place(subject, slots) {
            return Ok(Flow::Next);
        }
        let subject = self.variables.get(subject);
        if let (Constructor::Cons, Value::List(list)) = (constructor, subject) {
            let Some((first, rest)) = list.split() else {
                return Ok(Flow::Jump);
            };
            self.bind(slots[0], first);
            self.bind(slots[1], Value::List(rest));
            return Ok(Flow::Next);
        }
        Ok(match (constructor, subject.clone()) {
            (Constructor::Tuple, Value::Tuple(fields))
                if fields.as_slice().len() == slots.len() =>
            {
                self.variables.bind_all(slots, fields.as_slice())
            }
            (Constructor::Some, Value::Option(fields)) => {
                self.variables.bind_all(slots, fields.as_slice())
            }
            (Constructor::Variant(id), Value::Variant(variant))
                if let Some(is_it) = variant.is(*id) =>
            {
                if is_it {
                    self.variables.bind_all(slots, variant.values())
                } else {
                    Flow::Jump
                }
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

fn is(subject: &Value, constant: &Constant, meter: &mut Meter) -> Result<bool, Stop> {
    Ok(match (subject, constant) {
        (Value::Unit, Constant::Unit) => true,
        (Value::Bool(value), Constant::Bool(wanted)) => value == wanted,
        (Value::Int(value), Constant::Int(wanted)) => value == wanted,
        (Value::Str(value), Constant::Str(wanted)) => {
            meter.work(wanted.len() / BYTES_PER_STEP)?;
            value == wanted
        }
        (Value::List(list), Constant::Nil) => list.len() == 0,
        (Value::Option(fields), Constant::None) => fields.as_slice().is_empty(),
        _ => return Err(subject.is_not(PATTERN)),
    })
}
