//! Values as text, and the walk over a value that printing and measuring share.

use std::fmt;

use super::value::{Target, Value};
use crate::concrete::budget::Meter;
use crate::concrete::failure::Fault;

/// One stop of a walk from left to right.
enum Part<'a> {
    /// Its items, if it has any, come next.
    Value(&'a Value),
    Punctuation(&'a str),
}

/// Shared values are walked once for each use, so a walk can be far longer
/// than its value is large. [`Value::measure`] bounds it.
fn parts(value: &Value) -> impl Iterator<Item = Part<'_>> {
    let mut first = Some(value);
    let mut pending = Vec::new();
    std::iter::from_fn(move || {
        let part = match first.take().map(Part::Value).or_else(|| pending.pop())? {
            Part::Value(value) => Part::Value(value.plain()),
            punctuation => punctuation,
        };
        let mut push = |close, items: &mut dyn Iterator<Item = _>| {
            pending.push(Part::Punctuation(close));
            let start = pending.len();
            pending.extend(
                items.flat_map(|item| [Part::Punctuation(", "), Part::Value(item)]).skip(1),
            );
            pending[start..].reverse();
        };
        match part {
            Part::Value(Value::List(list)) => push("]", &mut list.iter()),
            Part::Value(Value::Tuple(fields) | Value::Option(fields))
                if !fields.as_slice().is_empty() =>
            {
                push(")", &mut fields.as_slice().iter());
            }
            Part::Value(Value::Variant(variant)) if !variant.values().is_empty() => {
                push(")", &mut variant.values().iter());
            }
            Part::Value(Value::Record(record)) => {
                pending.push(Part::Punctuation(")"));
                let fields = record.layout().names.iter().zip(record.values()).enumerate();
                for (index, (name, value)) in fields.rev() {
                    let texts = [" = ", name, if index == 0 { "" } else { ", " }];
                    pending.push(Part::Value(value));
                    pending.extend(texts.map(Part::Punctuation));
                }
            }
            _ => {}
        }
        Some(part)
    })
}

impl Value {
    /// This value and all that it holds as data.
    pub(crate) fn walk(&self) -> impl Iterator<Item = &Value> {
        parts(self).filter_map(|part| match part {
            Part::Value(value) => Some(value),
            Part::Punctuation(_) => None,
        })
    }

    /// Pays for printing or converting it, and gives the first part that is not data.
    pub(crate) fn measure(&self, meter: &mut Meter) -> Result<Option<&Value>, Fault> {
        let mut beyond_data = None;
        let mut pay = |value| {
            meter.work(4)?;
            meter.allocate(Value::own_bytes(value))?;
            if value.is_page() || matches!(value, Value::Fun(..)) {
                beyond_data.get_or_insert(value);
            }
            Ok(())
        };
        if self.holds_values() && !self.is_page() {
            self.walk().try_for_each(pay)?;
        } else {
            pay(self)?;
        }
        Ok(beyond_data)
    }

    /// Without those of its parts.
    fn own_bytes(&self) -> usize {
        match self {
            Value::Str(text) => size_of::<Value>() + text.len(),
            Value::Xml(xml) => xml.size(),
            Value::Variant(variant) => size_of::<Value>() + variant.tag().name.len(),
            Value::Record(record) => {
                record.layout().names.iter().fold(size_of::<Value>(), |sum, name| sum + name.len())
            }
            // Its bytes are neither printed nor copied.
            Value::File(file) => size_of::<Value>() + file.weight() - file.bytes().len(),
            _ => size_of::<Value>(),
        }
    }

    /// Every link and form that can be reached in it, in order.
    pub fn targets(&self) -> Vec<Target> {
        let mut targets = Vec::new();
        for value in self.walk() {
            match value {
                Value::Link(..) | Value::Form(..) => targets.push(Target(value.clone())),
                Value::Xml(xml) => {
                    targets.extend(xml.with_targets().1.into_iter().map(|found| found.1))
                }
                _ => {}
            }
        }
        targets
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        parts(self).try_for_each(|part| match part {
            Part::Punctuation(text) => f.write_str(text),
            Part::Value(Value::Unit) => f.write_str("()"),
            Part::Value(Value::Bool(value)) => write!(f, "{value}"),
            Part::Value(Value::Int(value)) => write!(f, "{value}"),
            Part::Value(Value::Str(text)) => write!(f, "{:?}", text.as_str()),
            Part::Value(Value::File(file)) => write!(f, "{file:?}"),
            Part::Value(Value::List(_)) => f.write_str("["),
            Part::Value(Value::Tuple(_) | Value::Record(_)) => f.write_str("("),
            Part::Value(Value::Variant(variant)) => {
                write!(
                    f,
                    "{}{}",
                    variant.tag().name,
                    if variant.values().is_empty() { "" } else { "(" }
                )
            }
            Part::Value(Value::Option(fields)) if fields.as_slice().is_empty() => {
                f.write_str("None")
            }
            Part::Value(Value::Option(_)) => f.write_str("Some("),
            Part::Value(Value::Fun(..)) => f.write_str("<fun>"),
            Part::Value(Value::Link(..)) => f.write_str("<link>"),
            Part::Value(Value::Form(..)) => f.write_str("<form>"),
            Part::Value(Value::Xml(xml)) => xml.fmt(f),
            Part::Value(Value::Row(_)) => Err(fmt::Error),
        })
    }
}
