//! Reads fields where they are.
//!
//! A field that steps only look at needs no step and no slot of its own, and is never copied out of
//! Rust's rows. The steps that read it name its [`Place`], by a number past those of the constants.

use smol_str::SmolStr;

use super::parts::{Parts, reads_cells};
use super::rewrite::rewrite;
use crate::code::{
    Case, Code, Constructor, FieldId, Function, FunctionId, Mention, Operand, Slot, Source, Step,
    Unary,
};
use crate::concrete::values::{Cell, Shape, Value};

/// Finding a field further in than this costs the budget more than one step.
const NEAR: usize = 32;

/// A part of the value in a slot.
pub(crate) struct Place {
    pub holder: Slot,
    pub part: Part,
}

pub(crate) enum Part {
    OfTuple(usize),
    Field(Field),
}

/// Of a record or a file.
#[derive(Clone)]
pub(crate) struct Field {
    id: FieldId,
    name: SmolStr,
    /// The furthest in that any record has it. That is tried first, as a search would take longest.
    last_column: usize,
}

impl Part {
    /// Where it is in rows of that shape, if they have it.
    #[inline(always)]
    pub fn column(&self, shape: Shape) -> Option<usize> {
        match (self, shape) {
            (&Part::OfTuple(column), Shape::Tuple(width)) if column < width => Some(column),
            (&Part::Field(Field { id, last_column, .. }), Shape::Record(layout)) => {
                let is_there = layout.fields.get(last_column) == Some(&id);
                if is_there { Some(last_column) } else { layout.place(id) }
            }
            _ => None,
        }
    }

    /// `holder` is no row.
    pub fn of<'a>(&self, holder: &'a Value) -> Cell<'a> {
        match (self, holder) {
            (Part::Field(Field { name, .. }), Value::File(file))
                if let Some(cell) = file.field(name) =>
            {
                cell
            }
            _ => self.held_by(holder).cell(),
        }
    }

    /// `holder` is a tuple or a record. Were it to lack the part, what reads that would go wrong.
    pub fn held_by<'a>(&self, holder: &'a Value) -> &'a Value {
        static LACKING: Value = Value::Unit;

        let held = match (self, holder) {
            (&Part::OfTuple(column), Value::Tuple(fields)) => fields.as_slice().get(column),
            (Part::Field(field), Value::Record(record)) => record.get(field.id),
            _ => None,
        };
        held.unwrap_or(&LACKING)
    }
}

#[derive(Default)]
pub(crate) struct Places {
    pub all: Vec<Place>,
    /// For each slot of each function, whether some step needs a value in it.
    needs_value: Vec<Vec<bool>>,
    constants: usize,
    fields: Vec<Field>,
}

impl Places {
    pub(super) fn of(code: &Code) -> Places {
        let field = |(id, name): (usize, &SmolStr)| Field {
            id: id.into(),
            name: name.clone(),
            last_column: 0,
        };
        let mut fields: Vec<_> = code.field_names.iter().enumerate().map(field).collect();
        for (column, id) in code.layouts.iter().flat_map(|layout| layout.fields.iter().enumerate())
        {
            let Field { last_column, .. } = &mut fields[id.index()];
            *last_column = column.max(*last_column);
        }
        Places { constants: code.constants.len(), fields, ..Places::default() }
    }

    /// Whether steps only look at what is in that slot.
    #[inline]
    pub fn is_only_looked_at(&self, function: FunctionId, slot: Slot) -> bool {
        self.needs_value.get(function.index()).is_some_and(|slots| !slots[slot.index()])
    }

    /// The functions come in order.
    pub(super) fn read_in_place(&mut self, function: &mut Function, mentions: &[Mention]) {
        let mut needs_value = vec![false; function.slots];
        for step in function.steps.iter_mut().filter(|step| !reads_cells(step)) {
            let slots = Parts::of(step).slots_read(mentions);
            slots.iter().for_each(|slot| needs_value[slot.index()] = true);
        }
        let mut placed = vec![None; function.slots];
        rewrite(function, &mut |_, mut step, new| {
            for operand in Parts::of(&mut step).reads {
                *operand = operand.slot().and_then(|slot| placed[slot.index()]).unwrap_or(*operand);
            }
            match step {
                Step::Unary { to, operator: Unary::Field(field), operand }
                    if !needs_value[to.index()]
                        && let Some(holder) = operand.slot()
                        && self.fields[field.index()].last_column < NEAR =>
                {
                    let part = Part::Field(self.fields[field.index()].clone());
                    placed[to.index()] = Some(self.add(holder, part));
                }
                Step::Match { subject, case: Case::Built(Constructor::Tuple), fields, .. }
                    if fields.iter().any(|to| !needs_value[to.index()])
                        && let Some(holder) = subject.slot() =>
                {
                    for (column, to) in fields.into_iter().enumerate() {
                        let from = self.add(holder, Part::OfTuple(column));
                        match needs_value[to.index()] {
                            true => new.push(Step::Copy { to, from }),
                            false => placed[to.index()] = Some(from),
                        }
                    }
                }
                step => new.push(step),
            }
        });
        self.needs_value.push(needs_value);
    }

    fn add(&mut self, holder: Slot, part: Part) -> Operand {
        let source = Source::Constant((self.constants + self.all.len()).into());
        self.all.push(Place { holder, part });
        Operand { source, span: Default::default() }
    }
}
