//! A link or a form as bytes: the inside of a sealed token.
//!
//! Values are written children first, as instructions to a stack machine, so
//! neither direction recurses. Every value but a number, a truth value, `()`,
//! `[]` and `None` is numbered as it is made, and a shared one is written
//! again as that number.

mod closures;
mod names;

use std::collections::HashMap;
use std::sync::Arc;

use smol_str::SmolStr;

use crate::code::{Code, FunctionId, FunctionKind};
use crate::concrete::budget::Meter;
use crate::concrete::failure::Fault;
use crate::concrete::values::{
    Fields, Gap, GapKind, Identity, List, Markup, Record, Target, Value, Variant, Xml,
};
use crate::token::wire::{Wire, read_str, write_bytes};
pub(crate) use closures::Directory;
use names::{NamesRead, NamesWritten};

const UNIT: u8 = 0;
const FALSE: u8 = 1;
const TRUE: u8 = 2;
const INT: u8 = 3;
const NIL: u8 = 4;
const NONE: u8 = 5;
const AGAIN: u8 = 6;
const STRING: u8 = 7;
const CONS: u8 = 8;
const SOME: u8 = 9;
const TUPLE: u8 = 10;
const CLOSURE: u8 = 11;
const XML: u8 = 12;
const RECORD: u8 = 13;
const VARIANT: u8 = 14;

/// The numbers of the values written so far. Most links hold too few for hashing to pay.
#[derive(Default)]
struct Numbers {
    count: usize,
    first: [Option<Identity>; 4],
    rest: Option<HashMap<Identity, usize>>,
}

impl Numbers {
    fn find(&self, identity: &Identity) -> Option<usize> {
        let early = self.first.iter().position(|known| known.as_ref() == Some(identity));
        early.or_else(|| self.rest.as_ref()?.get(identity).copied())
    }

    fn add(&mut self, identity: Option<Identity>) {
        match (self.first.get_mut(self.count), identity) {
            (Some(place), identity) => *place = identity,
            (None, Some(identity)) => {
                self.rest.get_or_insert_default().insert(identity, self.count);
            }
            (None, None) => {}
        }
        self.count += 1;
    }
}

struct Writer<'a> {
    code: &'a Code,
    out: &'a mut Vec<u8>,
    numbers: Numbers,
    names: NamesWritten,
    /// What is still to do, last first.
    pending: Vec<Task>,
}

enum Task {
    Start(Value),
    /// Its children have been written.
    Finish(Value),
}

impl Writer<'_> {
    fn start(&mut self, value: &Value) -> Result<(), Fault> {
        let (out, value) = (&mut *self.out, value.plain());
        match value {
            Value::Unit => out.push(UNIT),
            Value::Bool(value) => out.push(if *value { TRUE } else { FALSE }),
            Value::Int(number) => tagged(INT, number, out),
            Value::File(_) => return Err(Fault::SealedFile),
            Value::List(list) if list.len() == 0 => out.push(NIL),
            Value::Option(fields) if fields.as_slice().is_empty() => out.push(NONE),
            _ if let Some(number) =
                value.identity().and_then(|identity| self.numbers.find(&identity)) =>
            {
                tagged(AGAIN, &number, out);
            }
            Value::Str(_) => self.finish(value),
            _ => {
                self.pending.push(Task::Finish(value.clone()));
                self.push_children(value);
            }
        }
        Ok(())
    }

    fn push_children(&mut self, value: &Value) {
        let start = |child: &Value| Task::Start(child.clone());
        match value {
            Value::List(list) => {
                if let Some((first, rest)) = list.split() {
                    self.pending.extend([Task::Start(Value::List(rest)), Task::Start(first)]);
                }
            }
            Value::Xml(xml) => {
                self.pending.extend(
                    xml.0.gaps.iter().map(|gap| &gap.value).chain(&xml.0.outline).rev().map(start),
                );
            }
            _ => self.pending.extend(value.fields().iter().rev().map(start)),
        }
    }

    fn finish(&mut self, value: &Value) {
        let out = &mut *self.out;
        match value {
            Value::Str(text) => tagged(STRING, text, out),
            Value::List(_) => out.push(CONS),
            Value::Option(_) => out.push(SOME),
            Value::Tuple(fields) => tagged(TUPLE, &fields.as_slice().len(), out),
            Value::Record(record) => {
                out.push(RECORD);
                self.names.layout(record.layout(), out);
            }
            Value::Variant(variant) => {
                out.push(VARIANT);
                self.names.tag(variant.tag(), out);
            }
            Value::Fun(id, held) | Value::Link(id, held) | Value::Form(id, held) => {
                out.push(CLOSURE);
                self.names.function(self.code, *id, out);
                held.as_slice().len().write(out);
            }
            Value::Xml(Xml(markup)) => {
                tagged(XML, &markup.outline.len(), out);
                markup.gaps.len().write(out);
                write_bytes(markup.html.as_bytes(), out);
                markup.has_form.write(out);
                markup.overrides_form.write(out);
                for gap in &markup.gaps {
                    gap.at.write(out);
                    gap.kind.write(out);
                }
            }
            Value::Unit | Value::Bool(_) | Value::Int(_) | Value::File(_) | Value::Row(_) => {}
        }
        self.numbers.add(value.identity());
    }
}

fn tagged(tag: u8, value: &impl Wire, out: &mut Vec<u8>) {
    out.push(tag);
    value.write(out);
}

/// Appends `target` and all that it captured to `out`.
pub(crate) fn save(
    code: &Code,
    target: &Target,
    out: &mut Vec<u8>,
    meter: &mut Meter,
) -> Result<(), Fault> {
    let start = out.len();
    let mut writer = Writer {
        code,
        out,
        numbers: Numbers::default(),
        names: NamesWritten::default(),
        pending: Vec::new(),
    };
    // The target itself needs no task, so one that holds only numbers and text allocates nothing.
    for captured in target.0.as_closure().map_or(&[][..], |closure| closure.1) {
        writer.start(captured)?;
        while let Some(task) = writer.pending.pop() {
            meter.work(4)?;
            meter.has_room(
                writer.out.len()
                    + 4 * size_of::<Task>() * (writer.pending.len() + writer.numbers.count),
            )?;
            match task {
                Task::Start(value) => writer.start(&value)?,
                Task::Finish(value) => writer.finish(&value),
            }
        }
    }
    writer.finish(&target.0);
    meter.work((out.len() - start) / 4)?;
    meter.allocate(out.len() - start)
}

/// Reads what [`save`] wrote. `None` if it does not fit this program.
pub(crate) fn restore(code: &Code, closures: &Directory, mut input: &[u8]) -> Option<Target> {
    let input = &mut input;
    let (mut stack, mut numbered) = (Vec::new(), Vec::<Value>::new());
    let mut names = NamesRead::new(code, closures);
    while let Some(&tag) = input.split_off_first() {
        let value = match tag {
            UNIT => Value::Unit,
            FALSE | TRUE => Value::Bool(tag == TRUE),
            INT => Value::Int(i64::read(input)?),
            NIL => Value::List(List::default()),
            NONE => Value::option(None),
            AGAIN => numbered.get(usize::read(input)?)?.clone(),
            STRING => Value::Str(SmolStr::read(input)?),
            CONS => {
                let Value::List(rest) = stack.pop()? else { return None };
                Value::List(List::cons(stack.pop()?, rest))
            }
            SOME => Value::option(Some(stack.pop()?)),
            TUPLE => Value::Tuple(Fields::collect(last(&mut stack, usize::read(input)?)?)),
            RECORD => {
                let layout = names.layout(input)?;
                let values = last(&mut stack, layout.fields.len())?;
                Value::Record(Record::new(&layout, Fields::collect(values)))
            }
            VARIANT => {
                let tag = names.tag(input)?;
                Value::Variant(Variant::new(tag, Fields::collect(last(&mut stack, tag.arity)?)))
            }
            CLOSURE => restore_closure(code, names.function(input)?, input, &mut stack)?,
            XML => restore_xml(input, &mut stack)?,
            _ => return None,
        };
        if input.is_empty() {
            return (stack.is_empty() && is_target(&value)).then_some(Target(value));
        }
        if tag > AGAIN {
            numbered.push(value.clone());
        }
        stack.push(value);
    }
    None
}

fn restore_closure(
    code: &Code,
    id: FunctionId,
    input: &mut &[u8],
    stack: &mut Vec<Value>,
) -> Option<Value> {
    let (function, held) = (code.function(id), usize::read(input)?);
    let arguments = held.checked_sub(function.captures.len())?;
    let fits = arguments == 0 || (function.kind == FunctionKind::Fun && arguments < function.arity);
    fits.then_some(Value::closure(code, id, Fields::collect(last(stack, held)?)))
}

fn is_target(value: &Value) -> bool {
    matches!(value, Value::Link(..) | Value::Form(..))
}

fn last(stack: &mut Vec<Value>, count: usize) -> Option<std::vec::Drain<'_, Value>> {
    Some(stack.drain(stack.len().checked_sub(count)?..))
}

fn restore_xml(input: &mut &[u8], stack: &mut Vec<Value>) -> Option<Value> {
    let mut markup = Markup::default();
    markup.outline = last(stack, usize::read(input)?)?.collect();
    let values = last(stack, usize::read(input)?)?;
    markup.html = read_str(input)?.to_owned();
    (markup.has_form, markup.overrides_form) = (bool::read(input)?, bool::read(input)?);
    for value in values {
        let gap = Gap { at: usize::read(input)?, kind: GapKind::read(input)?, value };
        let in_order = markup.gaps.last().is_none_or(|before| before.at <= gap.at);
        let needs_target = matches!(gap.kind, GapKind::Url | GapKind::Token);
        if !in_order
            || !markup.html.is_char_boundary(gap.at)
            || needs_target != is_target(&gap.value)
        {
            return None;
        }
        markup.push_gap(gap);
    }
    Some(Value::Xml(Xml(Arc::new(markup))))
}
