//! Gives each data value a [`Number`]. Two have the same one just when they are equal.
//!
//! A value is numbered by its sort and the numbers of its parts. No hash stands for a value, so
//! none can collide. Each allocation is looked at once, however often it is shared or asked about.
//! So the work is linear in what the run has already paid for, and takes nothing of its budget.

use std::collections::HashMap;

use smol_str::SmolStr;

use crate::code::RecordId;
use crate::concrete::failure::Stop;
use crate::concrete::values::{File, Identity, List, Value};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Number {
    Unit,
    Bool(bool),
    Int(i64),
    /// How many other descriptions came before its own.
    Described(usize),
}

#[derive(PartialEq, Eq, Hash)]
enum Sort {
    Text(SmolStr),
    File(File),
    /// Its parts are its first items, and then the rest if there is any.
    List {
        length: usize,
    },
    Tuple,
    Option,
    Record(RecordId),
    Variant(usize),
}

/// Lists are cut into runs of this many items, from the end, so that equal tails are cut alike.
const RUN: usize = 16;

#[derive(Default)]
pub(super) struct Numbering {
    described: HashMap<(Sort, Vec<Number>), Number>,
    /// Each value is held, so that no other can take its address.
    seen: HashMap<Identity, (Value, Number)>,
}

/// A value can be of any depth, so there is no recursion.
enum Task {
    Start(Value),
    /// The numbers of its parts are those from this place on.
    Finish(Value, Sort, usize),
}

impl Numbering {
    /// It is wrong to ask for that of a function or a page.
    pub fn number(&mut self, value: &Value) -> Result<Number, Stop> {
        if let Some(number) = self.known(value) {
            return Ok(number);
        }
        let (mut tasks, mut numbers) = (vec![Task::Start(value.clone())], Vec::new());
        while let Some(task) = tasks.pop() {
            match task {
                Task::Start(value) if let Some(number) = self.known(&value) => numbers.push(number),
                Task::Start(value) => {
                    let (sort, parts) = taken_apart(&value)?;
                    tasks.push(Task::Finish(value, sort, numbers.len()));
                    tasks.extend(parts.into_iter().rev().map(Task::Start));
                }
                Task::Finish(value, sort, first) => {
                    let (next, parts) = (self.described.len(), numbers.drain(first..).collect());
                    let number =
                        *self.described.entry((sort, parts)).or_insert(Number::Described(next));
                    self.seen.extend(value.identity().map(|identity| (identity, (value, number))));
                    numbers.push(number);
                }
            }
        }
        Ok(numbers[0])
    }

    fn known(&self, value: &Value) -> Option<Number> {
        match *value {
            Value::Unit => Some(Number::Unit),
            Value::Bool(truth) => Some(Number::Bool(truth)),
            Value::Int(number) => Some(Number::Int(number)),
            _ => Some(self.seen.get(&value.identity()?)?.1),
        }
    }
}

fn taken_apart(value: &Value) -> Result<(Sort, Vec<Value>), Stop> {
    let sort = match value.plain() {
        Value::List(list) => return Ok((Sort::List { length: list.len() }, first_run(list))),
        Value::Str(text) => Sort::Text(text.clone()),
        Value::File(file) => Sort::File(file.clone()),
        Value::Tuple(_) => Sort::Tuple,
        Value::Option(_) => Sort::Option,
        Value::Record(record) => Sort::Record(record.layout().id),
        Value::Variant(variant) => Sort::Variant(variant.number()),
        other => return Err(other.is_not("data")),
    };
    Ok((sort, value.fields().to_vec()))
}

fn first_run(list: &List) -> Vec<Value> {
    let (mut parts, mut rest) = (Vec::new(), list.clone());
    while let Some((item, after)) = rest.split() {
        parts.push(item);
        rest = after;
        if rest.len() > 0 && rest.len() % RUN == 0 {
            parts.push(Value::List(rest));
            break;
        }
    }
    parts
}
