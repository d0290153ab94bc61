//! The kinds of value, and the fixed rows that most of them hold.

use std::sync::Arc;

use smol_str::SmolStr;

use super::file::File;
use super::list::List;
use super::record::{Record, Variant};
use super::release::release;
use super::rows::{Cell, Row};
use super::xml::Xml;
use crate::code::{Code, Constant, FunctionId, FunctionKind};
use crate::concrete::failure::{Stop, Wrong};

/// A TinyLinks value.
#[derive(Clone, Default)]
// With a narrower tag, values are copied in unaligned pieces, which stalls the processor.
#[repr(u64)]
pub enum Value {
    /// `()`
    #[default]
    Unit,
    /// `true` or `false`
    Bool(bool),
    /// An `int`.
    Int(i64),
    /// A short string takes no allocation.
    Str(SmolStr),
    /// A `file`.
    File(File),
    /// A list.
    List(List),
    /// A tuple.
    Tuple(Fields),
    /// `Some` has one field, and `None` has none.
    Option(Fields),
    /// A record.
    Record(Record),
    /// A value of an enum, or a result.
    Variant(Variant),
    /// A function: what it captured, then the arguments that it has had so far.
    Fun(FunctionId, Fields),
    /// A link, and what it captured.
    Link(FunctionId, Fields),
    /// A form, and what it captured.
    Form(FunctionId, Fields),
    /// Markup.
    Xml(Xml),
    /// A tuple or a record that is still in Rust. [`Value::plain`] sees through it.
    Row(Row),
}

const _: () = assert!(size_of::<Value>() <= crate::concrete::budget::VALUE_BYTES);

/// A link or a form: a closure that a browser can resume.
#[derive(Clone)]
pub struct Target(pub(crate) Value);

impl Target {
    /// Whether it is a form and not a link.
    pub fn is_form(&self) -> bool {
        matches!(self.0, Value::Form(..))
    }

    pub(crate) fn function(&self) -> FunctionId {
        self.0.as_closure().map_or(FunctionId::MAIN, |closure| closure.0)
    }
}

/// A fixed row of values.
#[derive(Clone, Default)]
pub struct Fields(Option<Arc<[Value]>>);

impl Fields {
    /// The fields.
    #[inline]
    pub fn as_slice(&self) -> &[Value] {
        self.0.as_deref().unwrap_or_default()
    }

    pub(crate) fn appended(values: &[Value], last: &Value) -> Fields {
        match values {
            [] => [last.clone()].into(),
            _ => Fields::collect(values.iter().chain([last]).cloned()),
        }
    }

    #[inline]
    pub(crate) fn collect(values: impl Iterator<Item = Value>) -> Fields {
        Fields((values.size_hint().1 != Some(0)).then(|| values.collect()))
    }
}

impl<const N: usize> From<[Value; N]> for Fields {
    #[inline]
    fn from(values: [Value; N]) -> Self {
        Fields((N > 0).then(|| Arc::from(values) as _))
    }
}

impl Drop for Fields {
    #[inline]
    fn drop(&mut self) {
        if let Some(shared) = &mut self.0
            && Arc::strong_count(shared) == 1
            && shared.iter().any(Value::holds_values)
            && let Some(values) = Arc::get_mut(shared)
        {
            release(values.iter_mut());
        }
    }
}

impl From<&Constant> for Value {
    #[inline]
    fn from(constant: &Constant) -> Self {
        match constant {
            Constant::Unit => Value::Unit,
            Constant::Bool(value) => Value::Bool(*value),
            Constant::Int(value) => Value::Int(*value),
            Constant::Str(text) => Value::Str(text.clone()),
            Constant::Nil => Value::List(List::default()),
            Constant::None | Constant::Nothing => Value::Option(Fields::default()),
        }
    }
}

impl Value {
    /// `Some` or `None`.
    pub fn option(value: Option<Value>) -> Value {
        Value::Option(value.map(|value| [value].into()).unwrap_or_default())
    }

    pub(crate) fn closure(code: &Code, function: FunctionId, values: Fields) -> Value {
        match code.function(function).kind {
            FunctionKind::Fun => Value::Fun(function, values),
            FunctionKind::Link => Value::Link(function, values),
            FunctionKind::Form(_) => Value::Form(function, values),
        }
    }

    /// The same value, and no `Row`.
    #[inline]
    pub fn plain(&self) -> &Value {
        if let Value::Row(row) = self { row.made() } else { self }
    }

    /// As a hole sees it.
    #[inline]
    pub fn cell(&self) -> Cell<'_> {
        match self {
            Value::Int(number) => Cell::Int(*number),
            Value::Bool(truth) => Cell::Bool(*truth),
            Value::Str(text) => Cell::Text(text),
            other => Cell::Value(other),
        }
    }

    /// `*self = value`. A value that was just written field by field is slow to move whole, so the common ones are not.
    #[inline(always)]
    pub(crate) fn set(&mut self, value: Value) {
        self.clear();
        match value {
            Value::Int(number) => self.fill(Value::Int(number)),
            Value::Bool(truth) => self.fill(Value::Bool(truth)),
            Value::List(list) => return self.fill(Value::List(list)),
            other => return self.fill(other),
        }
        // It owns nothing, but dropping it would still be a call.
        std::mem::forget(value);
    }

    /// `*self = value.clone()`, with no value in between.
    #[inline(always)]
    pub(crate) fn set_to(&mut self, value: &Value) {
        self.clear();
        match value {
            Value::Int(number) => self.fill(Value::Int(*number)),
            Value::Str(text) => self.fill(Value::Str(text.clone())),
            Value::List(list) => self.fill(Value::List(list.clone())),
            Value::Fun(function, held) => self.fill(Value::Fun(*function, held.clone())),
            other => self.fill(other.clone()),
        }
    }

    /// Afterwards it owns nothing.
    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        if !matches!(self, Value::Unit | Value::Bool(_) | Value::Int(_)) {
            *self = Value::Unit;
        }
    }

    /// Overwrites a value that owns nothing.
    #[inline(always)]
    fn fill(&mut self, value: Value) {
        std::mem::forget(std::mem::replace(self, value));
    }

    #[inline]
    pub(crate) fn holds_values(&self) -> bool {
        !matches!(self, Value::Unit | Value::Bool(_) | Value::Int(_) | Value::Str(_))
    }

    /// What it holds in a fixed row: the fields of data, or what a closure has.
    pub(crate) fn fields(&self) -> &[Value] {
        match self.plain() {
            Value::Tuple(fields)
            | Value::Option(fields)
            | Value::Fun(_, fields)
            | Value::Link(_, fields)
            | Value::Form(_, fields) => fields.as_slice(),
            Value::Record(record) => record.values(),
            Value::Variant(variant) => variant.values(),
            _ => &[],
        }
    }

    /// The function and the values of a function, a link or a form.
    pub(crate) fn as_closure(&self) -> Option<(FunctionId, &[Value])> {
        match self {
            Value::Fun(id, held) | Value::Link(id, held) | Value::Form(id, held) => {
                Some((*id, held.as_slice()))
            }
            _ => None,
        }
    }

    pub(crate) fn is_page(&self) -> bool {
        matches!(self, Value::Xml(_) | Value::Link(..) | Value::Form(..))
    }

    pub(crate) fn described(&self) -> &'static str {
        match self {
            Value::Unit => "`()`",
            Value::Bool(_) => "a bool",
            Value::Int(_) => "an int",
            Value::Str(_) => "a string",
            Value::File(_) => "a file",
            Value::List(_) => "a list",
            Value::Tuple(_) => "a tuple",
            Value::Option(_) => "an option",
            Value::Record(_) => "a record",
            Value::Variant(_) => "a variant",
            Value::Fun(..) => "a function",
            Value::Link(..) => "a link",
            Value::Form(..) => "a form",
            Value::Xml(_) => "xml",
            Value::Row(row) => row.made().described(),
        }
    }

    /// The type error of using this value as `expected`.
    #[cold]
    pub(crate) fn is_not(&self, expected: &'static str) -> Stop {
        Wrong::Type { expected, found: self.described() }.into()
    }

    #[inline]
    pub(crate) fn int(&self) -> Result<i64, Stop> {
        if let Value::Int(value) = self { Ok(*value) } else { Err(self.is_not("an int")) }
    }

    #[inline]
    pub(crate) fn bool(&self) -> Result<bool, Stop> {
        if let Value::Bool(value) = self { Ok(*value) } else { Err(self.is_not("a bool")) }
    }

    pub(crate) fn string(&self) -> Result<&SmolStr, Stop> {
        if let Value::Str(text) = self { Ok(text) } else { Err(self.is_not("a string")) }
    }

    pub(crate) fn list(&self) -> Result<&List, Stop> {
        if let Value::List(list) = self { Ok(list) } else { Err(self.is_not("a list")) }
    }
}
