//! What each step reads and binds, and where it jumps.

use crate::code::{
    Address, Binary, Call, Case, Constructor, Mention, MentionId, Operand, Piece, Slot, Step,
};

#[derive(Default)]
pub(super) struct Parts<'a> {
    pub reads: Vec<&'a mut Operand>,
    pub binds: Vec<&'a mut Slot>,
    /// It reads the captures of this too.
    pub mention: Option<&'a mut MentionId>,
}

impl Parts<'_> {
    pub fn of(step: &mut Step) -> Parts<'_> {
        let mut parts = Parts::default();
        let Parts { reads, binds, mention: mentioned } = &mut parts;
        match step {
            Step::Copy { to, from: one }
            | Step::Unary { to, operand: one, .. }
            | Step::Call { to, call: Call::Get(one), .. }
            | Step::Yield { to, value: one, .. } => {
                binds.push(to);
                reads.push(one);
            }
            Step::Binary { to, left, right, .. }
            | Step::Call { to, call: Call::Apply { function: left, argument: right }, .. } => {
                binds.push(to);
                reads.extend([left, right]);
            }
            Step::Construct { to, fields: all, .. }
            | Step::Extern { to, arguments: all, .. }
            | Step::Reply { to, operands: all, .. }
            | Step::Http { to, operands: all, .. }
            | Step::Url { to, arguments: all, .. } => {
                binds.push(to);
                reads.extend(all);
            }
            Step::Call { to, call: Call::Post { form, values, .. }, .. } => {
                binds.push(to);
                reads.push(form);
                reads.extend(values);
            }
            Step::Call { to, call: Call::Direct { mention, arguments }, .. } => {
                binds.push(to);
                reads.extend(arguments);
                *mentioned = Some(mention);
            }
            Step::Closure { to, mention } => {
                binds.push(to);
                *mentioned = Some(mention);
            }
            Step::Match { subject, fields, .. } => {
                binds.extend(fields);
                reads.push(subject);
            }
            Step::Return(one)
            | Step::Test { condition: one, .. }
            | Step::Loop(one)
            | Step::Repeat { value: Some(one), .. }
            | Step::Write {
                piece: Piece::Content(one) | Piece::Attribute { value: one, .. },
                ..
            } => reads.push(one),
            Step::Ensure { left, right } => reads.extend([left, right]),
            Step::Event(event) | Step::Assert(event) => reads.extend(&mut event.arguments),
            Step::Join { to }
            | Step::Next { to, .. }
            | Step::Collect { to: Some(to) }
            | Step::EndPage { to }
            | Step::Mistake { to, .. } => binds.push(to),
            Step::Write { .. }
            | Step::Repeat { value: None, .. }
            | Step::Collect { to: None }
            | Step::Declare(_)
            | Step::Let
            | Step::Generalize(_)
            | Step::Choose
            | Step::BeginPage => {}
        }
        parts
    }

    pub fn slots_read(&self, mentions: &[Mention]) -> Vec<Slot> {
        let mut slots: Vec<_> = self.reads.iter().filter_map(|operand| operand.slot()).collect();
        if let Some(mention) = &self.mention {
            slots.extend(&mentions[mention.index()].captures);
        }
        slots
    }
}

/// Where it may jump to.
pub(super) fn target(step: &mut Step) -> Option<&mut Address> {
    match step {
        Step::Test { otherwise: target, .. }
        | Step::Match { otherwise: Some(target), .. }
        | Step::Yield { end: target, .. }
        | Step::Next { done: target, .. }
        | Step::Repeat { next: target, .. } => Some(target),
        _ => None,
    }
}

/// With no value to collect, that is all that a `Repeat` does.
pub(super) fn jump(next: Address) -> Step {
    Step::Repeat { value: None, next }
}

/// Whether the machine only looks at its operands, as cells, and so needs no value in a slot.
pub(super) fn reads_cells(step: &Step) -> bool {
    use Constructor::{Cons, Some, Variant};

    match step {
        Step::Write { .. } | Step::Test { .. } | Step::Ensure { .. } => true,
        Step::Loop(_) | Step::Url { .. } => true,
        Step::Match { case, .. } => {
            matches!(case, Case::Is(_) | Case::Built(Cons | Some | Variant(_)))
        }
        Step::Binary { operator, .. } => !matches!(operator, Binary::With(_)),
        _ => false,
    }
}
