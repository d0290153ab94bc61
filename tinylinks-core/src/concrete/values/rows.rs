//! Tuples, records and the items of lists, left in the Rust values that they came in.
//!
//! A pattern, a field and a hole read a [`Row`] where it is. Whatever else needs one as a value asks
//! [`Row::made`], which makes it once. The extern's call has paid for that and has checked that every
//! cell fits, so it cannot fail. Tuples and records from Rust are only ever seen through those two.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use smol_str::SmolStr;

use super::list::List;
use super::record::Record;
use super::value::{Fields, Value};
use crate::code::Layout;
use crate::concrete::failure::Stop;

/// A value to look at, which may be a field of a row.
#[derive(Clone, Copy)]
pub enum Cell<'a> {
    /// An `int`.
    Int(i64),
    /// A `bool`.
    Bool(bool),
    /// A `string`.
    Text(&'a str),
    /// Anything else. Only [`Value::cell`] makes this, so it is never one of the above.
    Value(&'a Value),
}

/// Rust's side of some rows.
pub trait Cells: Send + Sync {
    /// The fields of a record are in the order of their names.
    fn cell(&self, row: usize, column: usize) -> Cell<'_>;
}

/// What each row is to a program.
#[derive(Clone, Copy)]
pub enum Shape {
    /// Its one cell.
    Bare,
    /// A tuple of this many.
    Tuple(usize),
    /// A record.
    Record(&'static Arc<Layout>),
}

/// Rows of one shape.
#[derive(Clone)]
pub struct Rows(Arc<Shared>);

struct Shared {
    shape: Shape,
    count: usize,
    made: OnceLock<Box<[OnceLock<Value>]>>,
    cells: Box<dyn Cells>,
}

// A row is made whole or not at all, so a panic leaves none half done.
impl UnwindSafe for Rows {}
impl RefUnwindSafe for Rows {}

/// One of some [`Rows`].
#[derive(Clone)]
pub struct Row {
    rows: Rows,
    index: usize,
}

/// A value, or a row that has not been made one.
pub(crate) enum Item<'a> {
    Value(&'a Value),
    Row(&'a Rows, usize),
}

impl<'a> Cell<'a> {
    /// A copy.
    #[inline]
    pub fn to_value(self) -> Value {
        match self {
            Cell::Int(number) => Value::Int(number),
            Cell::Bool(truth) => Value::Bool(truth),
            Cell::Text(text) => Value::Str(text.into()),
            Cell::Value(value) => value.clone(),
        }
    }

    /// The type error of using it as `expected`.
    #[cold]
    pub(crate) fn is_not(self, expected: &'static str) -> Stop {
        self.to_value().is_not(expected)
    }

    #[inline]
    pub(crate) fn bool(self) -> Result<bool, Stop> {
        if let Cell::Bool(truth) = self { Ok(truth) } else { Err(self.is_not("a bool")) }
    }

    #[inline]
    pub(crate) fn text(self) -> Result<&'a str, Stop> {
        if let Cell::Text(text) = self { Ok(text) } else { Err(self.is_not("a string")) }
    }

    pub(crate) fn list(self) -> Result<&'a List, Stop> {
        if let Cell::Value(value) = self { value.list() } else { Err(self.is_not("a list")) }
    }
}

impl Shape {
    /// One of this shape, of as many `fields` as it has.
    #[inline]
    pub fn holding(self, mut fields: impl Iterator<Item = Value>) -> Value {
        match self {
            Shape::Bare => fields.next().unwrap_or_default(),
            Shape::Tuple(_) => Value::Tuple(Fields::collect(fields)),
            Shape::Record(layout) => Value::Record(Record::new(layout, Fields::collect(fields))),
        }
    }

    fn width(self) -> usize {
        match self {
            Shape::Bare => 1,
            Shape::Tuple(width) => width,
            Shape::Record(layout) => layout.fields.len(),
        }
    }
}

impl Rows {
    /// `cells` has `count` of them.
    pub fn new(shape: Shape, count: usize, cells: impl Cells + 'static) -> Rows {
        Rows(Arc::new(Shared { shape, count, made: OnceLock::new(), cells: Box::new(cells) }))
    }

    /// The first, which there must be.
    pub fn into_first(self) -> Value {
        Value::Row(Row { rows: self, index: 0 })
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.0.count
    }

    /// As a slot can hold it.
    #[inline]
    pub(super) fn item(&self, index: usize) -> Value {
        match self.0.shape {
            Shape::Bare => self.field(index, 0),
            _ => Value::Row(Row { rows: self.clone(), index }),
        }
    }

    /// Makes `slot` that row. A loop's slot holds the row before, so most turns only count.
    #[inline]
    pub(super) fn point(&self, slot: &mut Value, index: usize) {
        match slot {
            Value::Row(row) if Arc::ptr_eq(&row.rows.0, &self.0) => row.index = index,
            _ => slot.set(Value::Row(Row { rows: self.clone(), index })),
        }
    }

    #[inline]
    pub(crate) fn shape(&self) -> Shape {
        self.0.shape
    }

    #[inline]
    pub(crate) fn cells(&self) -> &dyn Cells {
        &*self.0.cells
    }

    #[inline(always)]
    fn field(&self, index: usize, column: usize) -> Value {
        /// A string of up to this many bytes takes no allocation.
        const SHORT: usize = size_of::<SmolStr>() - 1;

        match self.0.cells.cell(index, column) {
            // So it is copied once, however often it is read.
            Cell::Text(text) if text.len() > SHORT => {
                let made = self.made(index);
                made.fields().get(column).unwrap_or(made).clone()
            }
            cell => cell.to_value(),
        }
    }

    pub(super) fn made(&self, index: usize) -> &Value {
        let Shared { shape, count, made, cells } = &*self.0;
        let all = made.get_or_init(|| (0..*count).map(|_| OnceLock::new()).collect());
        let fields = (0..shape.width()).map(|column| cells.cell(index, column).to_value());
        all[index].get_or_init(|| shape.holding(fields))
    }
}

impl Row {
    #[inline]
    pub(crate) fn shape(&self) -> Shape {
        self.rows.0.shape
    }

    #[inline]
    pub(crate) fn cell(&self, column: usize) -> Cell<'_> {
        self.rows.0.cells.cell(self.index, column)
    }

    pub(crate) fn in_place(&self) -> Item<'_> {
        Item::Row(&self.rows, self.index)
    }

    /// That cell as a value.
    #[inline]
    pub(crate) fn field(&self, column: usize) -> Value {
        self.rows.field(self.index, column)
    }

    /// It is no `Row` itself, though its fields may be.
    pub(super) fn made(&self) -> &Value {
        self.rows.made(self.index)
    }
}
