//! What the machine works out about a program when it is loaded, and learns as it runs. None of it
//! changes a result.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use super::templates::Template;
use crate::code::{Code, ExternId, Function, FunctionId, Position, Slot, Step};

pub(crate) struct Plan(Vec<OfFunction>);

struct OfFunction {
    wrapped: Option<Wrapped>,
    /// For each slot.
    is_only_written: Box<[bool]>,
    /// For each step.
    hints: Box<[Hint]>,
}

#[derive(Default)]
struct Hint {
    capacity: Capacity,
    template: Option<Box<Template>>,
    gives_its_list: bool,
}

impl Plan {
    pub fn of(code: &Code) -> Plan {
        let of_function = |function: &Function| OfFunction {
            wrapped: Wrapped::of(function),
            is_only_written: only_written(code, function),
            hints: (0..function.steps.len())
                .map(|at| Hint {
                    template: Template::of(&function.steps, at).map(Box::new),
                    gives_its_list: gives_its_list(&function.steps, at),
                    ..Hint::default()
                })
                .collect(),
        };
        Plan(code.functions.iter().map(of_function).collect())
    }

    #[inline]
    pub(super) fn wrapped(&self, function: FunctionId) -> Option<Wrapped> {
        self.0[function.index()].wrapped
    }

    /// Whether nothing reads that slot but holes and `Ensure`s. It then needs no value of its own.
    #[inline]
    pub(super) fn is_only_written(&self, function: FunctionId, slot: Slot) -> bool {
        self.0[function.index()].is_only_written[slot.index()]
    }

    /// That of the page that begins at `step`.
    #[inline]
    pub(super) fn capacity(&self, step: Position) -> &Capacity {
        &self.0[step.function.index()].hints[step.step.index()].capacity
    }

    /// That of the loop that begins at `step`.
    #[inline]
    pub(super) fn template(&self, step: Position) -> Option<&Template> {
        self.0[step.function.index()].hints[step.step.index()].template.as_deref()
    }

    /// Whether each turn of the loop that begins at `step` gives its item back, as in a `gives`.
    #[inline]
    pub(super) fn gives_its_list(&self, step: Position) -> bool {
        self.0[step.function.index()].hints[step.step.index()].gives_its_list
    }
}

/// The Rust behind an `extern fun`, whose function only asserts what it requires and then calls that.
#[derive(Clone, Copy)]
pub(super) struct Wrapped {
    pub id: ExternId,
    pub has_parameters: bool,
}

impl Wrapped {
    fn of(function: &Function) -> Option<Wrapped> {
        let [before @ .., Step::Extern { id, arguments, .. }, Step::Return(_)] =
            &function.steps[..]
        else {
            return None;
        };
        let has_parameters = !arguments.is_empty();
        // With none, its first step matches `()`.
        let asserts = before.get(usize::from(!has_parameters)..)?;
        // A requirement may compute what it is about, and the program's own body reads `extern var`s.
        let is_plain =
            function.arity > 0 && asserts.iter().all(|step| matches!(step, Step::Assert(_)));
        is_plain.then_some(Wrapped { id: *id, has_parameters })
    }
}

/// Room for a page like the last one that a literal made.
#[derive(Default)]
pub(super) struct Capacity(AtomicU32);

impl Capacity {
    /// A page that is larger grows as it is written.
    const LARGEST: usize = 4 << 20;

    #[inline]
    pub fn bytes(&self) -> usize {
        self.0.load(Relaxed) as usize
    }

    #[inline]
    pub fn learn(&self, length: usize) {
        let (known, length) = (self.bytes(), length.min(Self::LARGEST));
        // All threads read it, so it is written only when it is well off.
        if known < length || known > 2 * length + 64 {
            self.0.store((length + length / 8 + 16) as u32, Relaxed);
        }
    }
}

fn gives_its_list(steps: &[Step], start: usize) -> bool {
    let [Step::Loop(_), Step::Next { to: item, done }, ..] = steps[start..] else { return false };
    matches!(steps[done.index() - 1], Step::Repeat { value: Some(value), .. } if value.slot() == Some(item))
}

fn only_written(code: &Code, function: &Function) -> Box<[bool]> {
    let mut all: Box<[bool]> = vec![true; function.slots].into();
    for step in &function.steps {
        step.slots_read(code).for_each(|slot| all[slot.index()] = false);
    }
    all
}
