//! Leaves out the steps that only give a value another name, and those that only the checker needs.

use super::parts::Parts;
use super::rewrite::{recapture, rewrite};
use crate::code::{Case, Constructor, Function, Mention, Operand, Slot, Step};

pub(super) fn remove_aliases(function: &mut Function, mentions: &mut Vec<Mention>) {
    let mut originals: Vec<Option<Operand>> = vec![None; function.slots];
    // A closure captures only slots, so a constant that it needs must be put in one.
    let mut is_captured = vec![false; function.slots];
    let mut loops = Loops::default();
    for step in &mut function.steps {
        let Parts { reads, mention, .. } = Parts::of(step);
        for operand in reads {
            *operand = operand.slot().and_then(|slot| originals[slot.index()]).unwrap_or(*operand);
        }
        if let Some(mention) = mention {
            let original = |slot: Slot| originals[slot.index()].and_then(|from| from.slot());
            recapture(mention, mentions, &|slot| original(slot).unwrap_or(slot));
            let captures = &mentions[mention.index()].captures;
            captures.iter().for_each(|slot| is_captured[slot.index()] = true);
        }
        if let Some((to, from)) = alias(step) {
            *step = Step::Copy { to, from };
            originals[to.index()] = Some(from);
        } else if let Some((to, from)) = loops.alias(step) {
            originals[to.index()] = Some(from);
        }
    }
    rewrite(function, &mut |_, step, new| match step {
        Step::Copy { to, .. } if !is_captured[to.index()] => {}
        Step::Let | Step::Generalize(_) | Step::Declare(_) => {}
        step => new.push(step),
    });
}

fn alias(step: &Step) -> Option<(Slot, Operand)> {
    match step {
        Step::Copy { to, from } => Some((*to, *from)),
        Step::Construct { to, constructor: Constructor::Newtype(_), fields } => {
            Some((*to, fields[0]))
        }
        Step::Match { subject, case: Case::Built(Constructor::Newtype(_)), fields, .. } => {
            Some((fields[0], *subject))
        }
        _ => None,
    }
}

/// Finds the loops whose every turn gives its item back, as those of a `gives` do.
#[derive(Default)]
struct Loops {
    /// The list and the item of each that is open.
    open: Vec<(Operand, Option<Slot>)>,
    /// The list of the one that is ending, if that is such a loop.
    given_back: Option<Operand>,
}

impl Loops {
    /// Has such a loop collect nothing, since its result is its list.
    fn alias(&mut self, step: &mut Step) -> Option<(Slot, Operand)> {
        match step {
            Step::Loop(list) => self.open.push((*list, None)),
            Step::Next { to, .. } => self.open.last_mut()?.1 = Some(*to),
            Step::Repeat { value, .. } => {
                let (list, item) = self.open.pop()?;
                let is_item = |value: &mut Operand| list.slot().is_some() && value.slot() == item;
                self.given_back = value.take_if(is_item).map(|_| list);
            }
            Step::Collect { to } => {
                let list = self.given_back.take()?;
                return Some((to.take()?, list));
            }
            _ => {}
        }
        None
    }
}
