//! `json`. `serde_json` writes each number and string, and Rust's rows are read where they are.
//!
//! `Serialize` would recurse, and a value may be of any depth. So the brackets are written here.

use serde_core::Serialize;
use smol_str::SmolStr;

use crate::concrete::budget::{BYTES_PER_STEP, Meter};
use crate::concrete::failure::Stop;
use crate::concrete::values::{Cell, File, InPlace, Item, Rows, Shape, Value};

pub(crate) fn encode(value: &Value, meter: &mut Meter) -> Result<File, Stop> {
    let mut writer = Writer { out: Vec::new(), open: Vec::new() };
    writer.begin(Part::Cell(value.cell()))?;
    while let Some(part) = writer.next_part() {
        // A value that shares its parts can be far longer as text.
        meter.work(1)?;
        meter.has_room(writer.out.capacity() + writer.open.len() * size_of::<Open>())?;
        writer.begin(part)?;
    }
    meter.work(writer.out.len() / BYTES_PER_STEP)?;
    meter.allocate(writer.out.len())?;
    Ok(File::new("", "application/json", writer.out))
}

struct Writer<'a> {
    out: Vec<u8>,
    /// Innermost last.
    open: Vec<Open<'a>>,
}

/// An array or an object that is being written.
struct Open<'a> {
    parts: Parts<'a>,
    /// An array has none.
    keys: &'a [SmolStr],
    written: usize,
}

enum Parts<'a> {
    Values(&'a [Value]),
    Row {
        rows: &'a Rows,
        index: usize,
        width: usize,
    },
    Items(InPlace<'a>),
    /// What a variant holds, under its name.
    Only(Part<'a>),
}

#[derive(Clone, Copy)]
enum Part<'a> {
    Cell(Cell<'a>),
    Row(&'a Rows, usize),
    Array(&'a [Value]),
}

impl<'a> Writer<'a> {
    /// Writes all of `part`, or else its opening bracket.
    #[inline]
    fn begin(&mut self, part: Part<'a>) -> Result<(), Stop> {
        match part {
            Part::Cell(Cell::Int(number)) => scalar(&number, &mut self.out),
            Part::Cell(Cell::Bool(truth)) => scalar(&truth, &mut self.out),
            Part::Cell(Cell::Text(text)) => scalar(text, &mut self.out),
            Part::Cell(Cell::Value(value)) => return self.begin_value(value),
            Part::Array(values) => self.open(Parts::Values(values), &[]),
            Part::Row(rows, index) => match rows.shape() {
                Shape::Bare => return self.begin(Part::Cell(rows.cells().cell(index, 0))),
                Shape::Tuple(width) => self.open(Parts::Row { rows, index, width }, &[]),
                Shape::Record(layout) => self.open_object(
                    Parts::Row { rows, index, width: layout.names.len() },
                    &layout.names,
                ),
            },
        }
        Ok(())
    }

    fn begin_value(&mut self, mut value: &'a Value) -> Result<(), Stop> {
        while let Value::Option(content) = value
            && let [inner] = content.as_slice()
        {
            value = inner;
        }
        match value {
            Value::Unit | Value::Option(_) => scalar(&(), &mut self.out),
            Value::Int(_) | Value::Bool(_) | Value::Str(_) => {
                self.begin(Part::Cell(value.cell()))?
            }
            Value::Row(row) => self.begin(row.in_place().into())?,
            Value::List(list) => self.open(Parts::Items(list.in_place()), &[]),
            Value::Tuple(fields) => self.begin(Part::Array(fields.as_slice()))?,
            Value::Record(record) => {
                self.open_object(Parts::Values(record.values()), &record.layout().names)
            }
            Value::Variant(variant) => {
                let key = std::slice::from_ref(&variant.tag().name);
                match variant.values() {
                    [] => name(&key[0], &mut self.out),
                    only @ [_] => self.open_object(Parts::Values(only), key),
                    several => self.open_object(Parts::Only(Part::Array(several)), key),
                }
            }
            other => return Err(other.is_not("data with no file")),
        }
        Ok(())
    }

    fn open(&mut self, parts: Parts<'a>, keys: &'a [SmolStr]) {
        self.out.push(if keys.is_empty() { b'[' } else { b'{' });
        self.open.push(Open { parts, keys, written: 0 });
    }

    /// A struct may hide all of its fields.
    fn open_object(&mut self, parts: Parts<'a>, keys: &'a [SmolStr]) {
        if keys.is_empty() { self.out.extend(b"{}") } else { self.open(parts, keys) }
    }

    /// Writes all that comes before it: closing brackets, a comma and its key.
    #[inline]
    fn next_part(&mut self) -> Option<Part<'a>> {
        loop {
            let open = self.open.last_mut()?;
            if let Some(part) = open.parts.at(open.written) {
                if open.written > 0 {
                    self.out.push(b',');
                }
                if let Some(key) = open.keys.get(open.written) {
                    name(key, &mut self.out);
                    self.out.push(b':');
                }
                open.written += 1;
                return Some(part);
            }
            self.out.push(if open.keys.is_empty() { b']' } else { b'}' });
            self.open.pop();
        }
    }
}

impl<'a> Parts<'a> {
    /// They are asked for in order.
    #[inline]
    fn at(&mut self, place: usize) -> Option<Part<'a>> {
        match *self {
            Parts::Values(values) => values.get(place).map(|value| Part::Cell(value.cell())),
            Parts::Row { rows, index, width } => {
                (place < width).then(|| Part::Cell(rows.cells().cell(index, place)))
            }
            Parts::Items(ref mut items) => items.next().map(Part::from),
            Parts::Only(part) => (place == 0).then_some(part),
        }
    }
}

impl<'a> From<Item<'a>> for Part<'a> {
    #[inline]
    fn from(item: Item<'a>) -> Part<'a> {
        match item {
            Item::Value(value) => Part::Cell(value.cell()),
            Item::Row(rows, index) => Part::Row(rows, index),
        }
    }
}

/// That of a field or a variant, which has nothing to escape.
#[inline]
fn name(name: &str, out: &mut Vec<u8>) {
    out.push(b'"');
    out.extend_from_slice(name.as_bytes());
    out.push(b'"');
}

#[inline]
fn scalar(value: &(impl Serialize + ?Sized), out: &mut Vec<u8>) {
    serde_json::to_writer(out, value).expect("a `Vec` takes any number and any string");
}
