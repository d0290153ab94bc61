//! Puts the steps of a small function in the place of its call, where that may run over and over.
//!
//! A recursive function neither goes into another nor takes any in, so that a deep recursion takes
//! no more room than it did. Nor does an extern, whose faults are placed at its call.

use super::parts::Parts;
use super::rewrite::{Rewritten, recapture, rewrite};
use crate::code::{Call, Code, Function, FunctionKind, Mention, Operand, Slot, Source, Span, Step};
use crate::components::strongly_connected;

/// The most steps that one function takes in.
const MOST_ADDED: usize = 512;

pub(super) fn inline_calls(code: &mut Code) {
    let uses: Vec<_> = code.functions.iter().map(|function| uses(function, code)).collect();
    let callees = uses.iter().map(|uses| uses.iter().map(|used| used.function).collect());
    let groups = strongly_connected(&callees.collect::<Vec<_>>());

    let mut is_repeated = vec![false; uses.len()];
    for group in groups.iter().rev() {
        for &user in &group.members {
            for used in &uses[user] {
                is_repeated[used.function] |= group.is_cycle || is_repeated[user] || used.repeats;
            }
        }
    }
    // Only a function that can go into another has one.
    let mut sizes = vec![None; uses.len()];
    for group in groups.iter().filter(|group| !group.is_cycle) {
        let id = group.members[0];
        if !is_extern(&code.functions[id]) {
            let mut caller = std::mem::take(&mut code.functions[id]);
            take_in(&mut caller, is_repeated[id], &sizes, code);
            (sizes[id], code.functions[id]) = (Some(size(&caller)), caller);
        }
    }
}

/// A function that another calls, or makes a closure of.
struct Use {
    function: usize,
    /// Whether that is in a loop, or is a closure, which may be called from one.
    repeats: bool,
}

fn uses(user: &Function, code: &Code) -> Vec<Use> {
    let (mut uses, mut loops) = (Vec::new(), 0);
    for step in &user.steps {
        let (mention, repeats) = match step {
            Step::Call { call: Call::Direct { mention, .. }, .. } => (mention, loops > 0),
            Step::Closure { mention, .. } => (mention, true),
            _ => {
                loops += loops_opened(step);
                continue;
            }
        };
        let function = code.mention(*mention).function;
        // The body of a link or a form runs in a request of its own.
        if code.function(function).kind == FunctionKind::Fun {
            uses.push(Use { function: function.index(), repeats });
        }
    }
    uses
}

fn loops_opened(step: &Step) -> i32 {
    match step {
        Step::Loop(_) => 1,
        Step::Collect { .. } => -1,
        _ => 0,
    }
}

/// The program's own body, which reads the `extern var`s, has no parameter.
fn is_extern(function: &Function) -> bool {
    function.arity > 0 && function.steps.iter().any(|step| matches!(step, Step::Extern { .. }))
}

/// In steps. Its markup is copied too.
fn size(function: &Function) -> usize {
    let markup = |step: &Step| if let Step::Write { html, .. } = step { html.len() } else { 0 };
    let bytes: usize = function.steps.iter().map(markup).sum();
    function.steps.len() + function.captures.len() + bytes / size_of::<Step>()
}

fn take_in(caller: &mut Function, is_repeated: bool, sizes: &[Option<usize>], code: &mut Code) {
    let (mut loops, mut room, mut slots) = (0, MOST_ADDED, caller.slots);
    rewrite(caller, &mut |_, step, new| {
        loops += loops_opened(&step);
        if let Step::Call { to, call: Call::Direct { mention, arguments }, tail } = &step
            && let Mention { function, captures } = code.mention(*mention).clone()
            && (is_repeated || loops > 0)
            && let Some(size) = sizes[function.index()]
            && let callee = &code.functions[function.index()]
            && let Some(left) = room.checked_sub(size)
        {
            let site = Site { first_slot: slots as u32, to: *to, tail: *tail };
            site.pass(callee, arguments, &captures, new);
            new.embed(site.steps(callee, &mut code.mentions), &callee.locations);
            (room, slots) = (left, slots + callee.slots);
        } else {
            new.push(step);
        }
    });
    caller.slots = slots;
}

/// A call that is being replaced.
struct Site {
    /// The callee's slots follow the caller's.
    first_slot: u32,
    to: Slot,
    tail: bool,
}

impl Site {
    fn moved(&self, slot: Slot) -> Slot {
        Slot(self.first_slot + slot.0)
    }

    fn pass(
        &self,
        callee: &Function,
        arguments: &[Operand],
        captures: &[Slot],
        new: &mut Rewritten,
    ) {
        for (parameter, &from) in arguments.iter().enumerate() {
            new.push(Step::Copy { to: self.moved(parameter.into()), from });
        }
        for (&to, &slot) in callee.captures.iter().zip(captures) {
            let from = Operand { source: Source::Slot(slot), span: Span::default() };
            new.push(Step::Copy { to: self.moved(to), from });
        }
    }

    fn steps(&self, callee: &Function, mentions: &mut Vec<Mention>) -> Vec<Step> {
        let mut steps = callee.steps.clone();
        for step in &mut steps {
            let Parts { reads, binds, mention } = Parts::of(step);
            for operand in reads {
                if let Source::Slot(slot) = &mut operand.source {
                    *slot = self.moved(*slot);
                }
            }
            binds.into_iter().for_each(|slot| *slot = self.moved(*slot));
            if let Some(mention) = mention {
                recapture(mention, mentions, &|slot| self.moved(slot));
            }
            match step {
                Step::Call { tail, .. } => *tail &= self.tail,
                Step::Return(from) => *step = Step::Copy { to: self.to, from: *from },
                _ => {}
            }
        }
        steps
    }
}
