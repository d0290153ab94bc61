//! The paper's `Env`: the slots of all unfinished calls, on one stack.

use crate::code::{Operand, Slot, Source};
use crate::concrete::values::Value;
use crate::semantics::Flow;

pub(super) struct Variables<'a> {
    /// From `top` on, its values own nothing. They are kept so that a call need not write them.
    stack: Vec<Value>,
    /// Where the running call's slots start.
    pub base: usize,
    /// Where they end.
    pub top: usize,
    constants: &'a [Value],
}

/// The slots of the running call, to be read.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    slots: &'a [Value],
    constants: &'a [Value],
}

impl<'a> Scope<'a> {
    #[inline(always)]
    pub fn slot(self, slot: Slot) -> &'a Value {
        &self.slots[slot.index()]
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
    pub fn new(constants: &'a [Value]) -> Self {
        Variables { stack: Vec::new(), base: 0, top: 0, constants }
    }

    #[inline(always)]
    pub fn slot(&self, slot: Slot) -> &Value {
        &self.stack[self.base + slot.index()]
    }

    #[inline(always)]
    pub fn get(&self, operand: &Operand) -> &Value {
        match operand.source {
            Source::Slot(slot) => self.slot(slot),
            Source::Constant(id) => &self.constants[id.index()],
        }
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
        let (running, next) = self.stack.split_at_mut(self.top);
        (Scope { slots: &running[self.base..], constants: self.constants }, &mut next[..count])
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
