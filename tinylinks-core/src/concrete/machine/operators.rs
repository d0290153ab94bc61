//! The primitive operators.

use smol_str::SmolStr;

use super::built_ins;
use crate::code::{Binary, Code, FieldId, Unary};
use crate::concrete::budget::{BYTES_PER_STEP, Meter};
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::json;
use crate::concrete::values::{Cell, Shape, Value};

pub(super) fn unary(
    operator: Unary,
    operand: &Value,
    code: &Code,
    meter: &mut Meter,
) -> Result<Value, Stop> {
    Ok(match operator {
        Unary::Negate => Value::Int(operand.int()?.checked_neg().ok_or(Fault::Overflow)?),
        Unary::Not => Value::Bool(!operand.bool()?),
        Unary::Length => Value::Int(operand.list()?.len() as i64),
        Unary::StringToInt => built_ins::string_to_int(operand.string()?, meter)?,
        Unary::Trim => built_ins::trim(operand.string()?, meter)?,
        Unary::Strlen => built_ins::strlen(operand.string()?, meter)?,
        Unary::IsLocal => built_ins::is_local(operand.string()?, meter)?,
        Unary::Lowercase => built_ins::lowercase(operand.string()?, meter)?,
        Unary::Json => Value::File(json::encode(operand, meter)?),
        Unary::ToString if matches!(operand, Value::Str(_)) => operand.clone(),
        Unary::IntToString | Unary::ToString => {
            Value::Str(itoa::Buffer::new().format(operand.int()?).into())
        }
        Unary::Field(field) => field_of(operand, field, code, meter)?,
    })
}

fn field_of(holder: &Value, field: FieldId, code: &Code, meter: &mut Meter) -> Result<Value, Stop> {
    let found = match holder {
        Value::Row(row) if let Shape::Record(layout) = row.shape() => {
            meter.work(layout.fields.len() / 32)?;
            layout.place(field).map(|column| row.field(column))
        }
        Value::Record(record) => {
            meter.work(record.layout().fields.len() / 32)?;
            record.get(field).cloned()
        }
        Value::File(file) if let Some(cell) = file.field(code.field_name(field)) => {
            if let Cell::Text(text) = cell {
                meter.allocate_text(text.len())?;
            }
            Some(cell.to_value())
        }
        _ => None,
    };
    found.ok_or_else(|| holder.is_not(WITH_FIELD))
}

const WITH_FIELD: &str = "a record with that field";

/// Any but `With`, which keeps a value.
#[inline(always)]
pub(super) fn binary(
    operator: Binary,
    left: Cell,
    right: Cell,
    meter: &mut Meter,
) -> Result<Value, Stop> {
    let (Cell::Int(a), Cell::Int(b)) = (left, right) else {
        return beyond_ints(operator, left, right, meter);
    };
    let number = match operator {
        Binary::Less => return Ok(Value::Bool(a < b)),
        Binary::LessOrEqual => return Ok(Value::Bool(a <= b)),
        Binary::Greater => return Ok(Value::Bool(a > b)),
        Binary::GreaterOrEqual => return Ok(Value::Bool(a >= b)),
        Binary::Equal => return Ok(Value::Bool(a == b)),
        Binary::NotEqual => return Ok(Value::Bool(a != b)),
        Binary::Range => return Ok(built_ins::range(a, b, meter)?),
        Binary::Append
        | Binary::Split
        | Binary::Join
        | Binary::With(_)
        | Binary::StartsWith
        | Binary::EndsWith => {
            return beyond_ints(operator, Cell::Int(a), Cell::Int(b), meter);
        }
        Binary::Divide | Binary::Remainder if b == 0 => return Err(Fault::DivisionByZero.into()),
        Binary::Add => a.checked_add(b),
        Binary::Subtract => a.checked_sub(b),
        Binary::Multiply => a.checked_mul(b),
        Binary::Divide => a.checked_div(b),
        Binary::Remainder => a.checked_rem(b),
    };
    number.map(Value::Int).ok_or_else(|| Fault::Overflow.into())
}

#[inline(never)]
fn beyond_ints(
    operator: Binary,
    left: Cell,
    right: Cell,
    meter: &mut Meter,
) -> Result<Value, Stop> {
    match operator {
        Binary::Equal => equal(left, right, meter).map(Value::Bool),
        Binary::NotEqual => equal(left, right, meter).map(|equal| Value::Bool(!equal)),
        Binary::Append => append(left, right, meter),
        Binary::Split => Ok(built_ins::split(left.text()?, right.text()?, meter)?),
        Binary::Join => built_ins::join(left.text()?, right.list()?, meter),
        Binary::StartsWith | Binary::EndsWith => {
            let (part, text) = (left.text()?, right.text()?);
            meter.work(part.len() / BYTES_PER_STEP)?;
            let is_start = operator == Binary::StartsWith;
            Ok(Value::Bool(if is_start { text.starts_with(part) } else { text.ends_with(part) }))
        }
        Binary::Less | Binary::LessOrEqual | Binary::Greater | Binary::GreaterOrEqual
            if let Cell::Text(left) = left =>
        {
            let right = right.text()?;
            meter.work(left.len().min(right.len()) / BYTES_PER_STEP)?;
            // UTF-8 sorts as its code points do.
            binary(operator, Cell::Int(left.cmp(right) as i64), Cell::Int(0), meter)
        }
        _ => Err(if let Cell::Int(_) = left { right } else { left }.is_not("an int")),
    }
}

/// `record`, with `value` in `field`.
pub(super) fn with(
    record: &Value,
    field: FieldId,
    value: &Value,
    meter: &mut Meter,
) -> Result<Value, Stop> {
    if holds_list(record, field, value) {
        return Ok(record.clone());
    }
    let Value::Record(fields) = record.plain() else { return Err(record.is_not(WITH_FIELD)) };
    meter.allocate_values(fields.layout().fields.len())?;
    fields.with(field, value).map(Value::Record).ok_or_else(|| record.is_not(WITH_FIELD))
}

/// Whether `record` is a row that has this very list in `field`, as after a `gives` has gone through it.
fn holds_list(record: &Value, field: FieldId, list: &Value) -> bool {
    let (Value::Row(row), Value::List(list)) = (record, list) else { return false };
    let Shape::Record(layout) = row.shape() else { return false };
    let held = layout.place(field).map(|column| row.cell(column));
    matches!(held, Some(Cell::Value(Value::List(held))) if held.identity() == list.identity())
}

fn append(left: Cell, right: Cell, meter: &mut Meter) -> Result<Value, Stop> {
    match left {
        Cell::Text(left) => {
            let right = right.text()?;
            meter.allocate_text(left.len() + right.len())?;
            Ok(Value::Str(SmolStr::from_iter([left, right])))
        }
        Cell::Value(Value::List(left)) => {
            meter.work(left.len())?;
            meter.allocate_values(left.len() + 2)?;
            Ok(Value::List(left.append(right.list()?.clone())))
        }
        _ => Err(left.is_not("a string or a list")),
    }
}

pub(super) fn equal(left: Cell, right: Cell, meter: &mut Meter) -> Result<bool, Stop> {
    match (left, right) {
        (Cell::Int(left), Cell::Int(right)) => Ok(left == right),
        (Cell::Text(left), Cell::Text(right)) => {
            meter.work(1 + left.len().min(right.len()) / BYTES_PER_STEP)?;
            Ok(left == right)
        }
        (Cell::Value(left), Cell::Value(right)) => equal_values(left, right, meter),
        _ => equal_values(&left.to_value(), &right.to_value(), meter),
    }
}

fn equal_values(left: &Value, right: &Value, meter: &mut Meter) -> Result<bool, Stop> {
    let mut pending = Vec::new();
    let mut next = Some((left, right));
    while let Some((left, right)) = next {
        let pair = (left.plain(), right.plain());
        meter.work(1)?;
        let same = match pair {
            (Value::Unit, Value::Unit) => true,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::Str(a), Value::Str(b)) => {
                meter.work(a.len().min(b.len()) / BYTES_PER_STEP)?;
                a == b
            }
            (Value::File(a), Value::File(b)) => {
                meter.work(a.weight().min(b.weight()) / BYTES_PER_STEP)?;
                a == b
            }
            (Value::List(a), Value::List(b)) if a.len() != b.len() => false,
            (Value::List(a), Value::List(b)) => {
                meter.work(a.len())?;
                pending.extend(a.iter().zip(b.iter()));
                true
            }
            (Value::Tuple(a), Value::Tuple(b)) if a.as_slice().len() != b.as_slice().len() => {
                return Err(pair.1.is_not("a tuple of the same size"));
            }
            (Value::Record(a), Value::Record(b)) if a.layout().id != b.layout().id => {
                return Err(pair.1.is_not("a record with the same fields"));
            }
            (Value::Variant(a), Value::Variant(b)) if a.tag().id != b.tag().id => {
                a.is(b.tag().id).ok_or_else(|| pair.1.is_not("a variant of the same enum"))?
            }
            (Value::Tuple(_), Value::Tuple(_))
            | (Value::Option(_), Value::Option(_))
            | (Value::Record(_), Value::Record(_))
            | (Value::Variant(_), Value::Variant(_)) => {
                let (a, b) = (pair.0.fields(), pair.1.fields());
                meter.work(a.len())?;
                pending.extend(a.iter().zip(b));
                a.len() == b.len()
            }
            (a, _) if a.is_page() || matches!(a, Value::Fun(..)) => return Err(a.is_not("data")),
            (a, b) => return Err(b.is_not(a.described())),
        };
        if !same {
            return Ok(false);
        }
        next = pending.pop();
    }
    Ok(true)
}
