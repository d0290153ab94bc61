//! The paper's `Env`: the slots of all unfinished calls, on one stack.

use std::cell::Cell as Spare;

use crate::code::{Operand, Slot, Source};
use crate::concrete::shorten::Place;
use crate::concrete::values::{Cell, Shape, Value};
use crate::semantics::Flow;

thread_local! {
    /// The stack of the last run on this thread, for the next. Its values own nothing.
    static SPARE: Spare<Vec<Value>> = const { Spare::new(Vec::new()) };
}

/// A larger stack is not kept.
const SPARE_SLOTS: usize = 1 << 10;

pub(super) struct Variables<'a> {
    /// From `top` on, its values own nothing. They are kept so that a call need not write them.
    stack: Vec<Value>,
    /// Where the running call's slots start.
    pub base: usize,
    /// Where they end.
    pub top: usize,
    /// Where those of the latest call that was prepared end.
    prepared: usize,
    constants: &'a [Value],
    /// Their numbers follow those of the constants.
    places: &'a [Place],
}

/// The slots of the running call, to be read.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    stack: &'a [Value],
    base: usize,
    constants: &'a [Value],
}

impl<'a> Scope<'a> {
    #[inline(always)]
    pub fn slot(self, slot: Slot) -> &'a Value {
        &self.stack[self.base + slot.index()]
    }

    #[inline(always)]
    pub fn get(self, operand: &Operand) -> &'a Value {
        match operand.source {
            Source::Slot(slot) => self.slot(slot),
            Source::Constant(id) => &self.constants[id.index()],
        }
    }
}

impl<'a> Variables<'a> {
    #[inline]
    pub fn new(constants: &'a [Value], places: &'a [Place]) -> Self {
        Variables {
            stack: SPARE.try_with(Spare::take).unwrap_or_default(),
            base: 0,
            top: 0,
            prepared: 0,
            constants,
            places,
        }
    }

    #[inline(always)]
    fn scope(&self) -> Scope<'_> {
        Scope { stack: &self.stack, base: self.base, constants: self.constants }
    }

    #[inline(always)]
    pub fn slot(&self, slot: Slot) -> &Value {
        self.scope().slot(slot)
    }

    #[inline(always)]
    pub fn get(&self, operand: &Operand) -> &Value {
        self.scope().get(operand)
    }

    /// The value of `operand`, or else the place that it names.
    #[inline(always)]
    fn find(&self, operand: &Operand) -> Result<&Value, &'a Place> {
        match operand.source {
            Source::Slot(slot) => Ok(self.slot(slot)),
            Source::Constant(id) => (self.constants.get(id.index()))
                .ok_or_else(|| &self.places[id.index() - self.constants.len()]),
        }
    }

    /// Looks at `operand`, which may name a place.
    #[inline(always)]
    pub fn cell(&self, operand: &Operand) -> Cell<'_> {
        match self.find(operand) {
            Ok(Value::Int(number)) => Cell::Int(*number),
            Ok(Value::Row(row)) if matches!(row.shape(), Shape::Bare) => row.cell(0),
            Ok(value) => value.cell(),
            Err(place) => self.cell_at(place),
        }
    }

    #[inline(always)]
    fn cell_at(&self, Place { holder, part }: &Place) -> Cell<'_> {
        match self.slot(*holder) {
            Value::Row(row) if let Some(column) = part.column(row.shape()) => row.cell(column),
            holder => part.of(holder),
        }
    }

    /// A value of its own for `operand`, which may name a place.
    #[inline(always)]
    pub fn value(&self, operand: &Operand) -> Value {
        match self.find(operand) {
            Ok(Value::Int(number)) => Value::Int(*number),
            Ok(value) => value.clone(),
            Err(place) => self.value_at(place),
        }
    }

    fn value_at(&self, Place { holder, part }: &Place) -> Value {
        match self.slot(*holder) {
            Value::Row(row) if let Some(column) = part.column(row.shape()) => row.field(column),
            holder => part.held_by(holder).clone(),
        }
    }

    /// Lends the values of `operands` side by side, with no allocation.
    #[inline]
    pub fn with_row<T>(&mut self, operands: &[Operand], borrow: impl FnOnce(&[Value]) -> T) -> T {
        let (scope, row) = self.prepare(operands.len());
        row.iter_mut().zip(operands).for_each(|(value, operand)| value.set_to(scope.get(operand)));
        let result = borrow(row);
        row.iter_mut().for_each(Value::clear);
        result
    }

    pub fn all(&self, operands: &[Operand]) -> impl Iterator<Item = Value> {
        operands.iter().map(|operand| self.get(operand).clone())
    }

    #[inline(always)]
    pub fn slot_mut(&mut self, slot: Slot) -> &mut Value {
        &mut self.stack[self.base + slot.index()]
    }

    /// Binds nothing, and says to jump, unless there is a value for each slot.
    #[inline(always)]
    pub fn bind_all(&mut self, slots: &[Slot], values: &[Value]) -> Flow {
        if slots.len() != values.len() {
            return Flow::Jump;
        }
        for (slot, value) in slots.iter().zip(values) {
            self.slot_mut(*slot).set_to(value);
        }
        Flow::Next
    }

    /// The running call's slots, and `count` more above them for the next call.
    #[inline(always)]
    pub fn prepare(&mut self, count: usize) -> (Scope<'_>, &mut [Value]) {
        if self.stack.len() < self.top + count {
            self.stack.resize_with(self.top + count, Value::default);
        }
        self.prepared = self.top + count;
        let (running, next) = self.stack.split_at_mut(self.top);
        (Scope { stack: running, base: self.base, constants: self.constants }, &mut next[..count])
    }

    /// Makes the `count` slots that were prepared those of the running call.
    #[inline(always)]
    pub fn enter(&mut self, count: usize) {
        (self.base, self.top) = (self.top, self.top + count);
    }

    /// The same, in place of the running call's. Only the first `filled` of them hold anything.
    #[inline(always)]
    pub fn replace(&mut self, count: usize, filled: usize) {
        let (base, top) = (self.base, self.top);
        self.stack[base..top].iter_mut().for_each(Value::clear);
        for offset in 0..filled {
            self.stack.swap(base + offset, top + offset);
        }
        self.top = base + count;
    }

    /// Goes back to the call whose slots start at `base`.
    #[inline(always)]
    pub fn leave(&mut self, base: usize) {
        self.stack[self.base..self.top].iter_mut().for_each(Value::clear);
        (self.base, self.top) = (base, self.base);
    }
}

impl Drop for Variables<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.stack.capacity() <= SPARE_SLOTS {
            // A run that failed may have prepared a call that it never entered.
            self.stack[..self.top.max(self.prepared)].iter_mut().for_each(Value::clear);
            let _ = SPARE.try_with(|spare| spare.set(std::mem::take(&mut self.stack)));
        }
    }
}
