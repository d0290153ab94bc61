//! The state of the domain.

use std::collections::HashSet;

use super::instances::Instances;
use crate::analysis::effects::algebra::{Frame, Prover};
use crate::analysis::effects::terms::{Condition, Term};
use crate::analysis::family::Family;
use crate::code::{FunctionId, Operand, Position, Slot, Span};
use crate::lower::Lowered;

pub(crate) struct Checker<'a> {
    pub program: &'a Lowered,
    pub(super) types: Types<'a>,
    pub prover: Prover<'a>,
    pub(super) instances: Instances,
    pub(super) body: Body,
    /// How many bodies have been evaluated, and how many are being evaluated now.
    pub(super) records: usize,
    pub(super) depth: usize,
    /// The functions that the program's own body declares.
    pub(super) declared: Vec<FunctionId>,
    pub(super) spent_at: Option<Span>,
}

/// What effects take from type inference.
#[derive(Clone, Copy)]
pub(crate) struct Types<'a> {
    /// For each variable, whether it can only hold data.
    pub holds_data: &'a [bool],
    pub families: &'a [Option<Family>],
    pub ill_typed: &'a HashSet<Position>,
}

/// The body that is being evaluated.
#[derive(Default)]
pub(super) struct Body {
    /// The paper's `AEnv`, by slot.
    pub values: Vec<Term>,
    pub choices: Vec<Choice>,
    pub loops: Vec<Loop>,
    /// For each unfinished page, what is in its holes.
    pub pages: Vec<Vec<Term>>,
}

/// `taken` and `untaken` leave out the path that leads to the choice, so that its value does not
/// depend on where it is written.
pub(super) struct Choice {
    /// That the tests of this arm have passed, and that no earlier arm was taken.
    pub taken: Condition,
    pub untaken: Condition,
    /// The paths on which a test of this arm has failed.
    pub next: Condition,
    /// The paths that have reached the end of an arm.
    pub ended: Condition,
    pub arms: Vec<(Condition, Term)>,
}

pub(super) struct Loop {
    pub list: Term,
    pub item: Term,
    /// Whether the item is a parameter of the turn. One that holds a function is drawn inside it.
    pub is_parameter: bool,
    /// The frame around it, while its body is evaluated.
    pub outer: Option<Frame>,
    pub first_occurrence: usize,
    pub result: Term,
}

impl<'a> Checker<'a> {
    pub fn new(program: &'a Lowered, types: Types<'a>, prover: Prover<'a>) -> Self {
        Checker {
            program,
            types,
            prover,
            instances: Instances::default(),
            body: Body::default(),
            records: 0,
            depth: 0,
            declared: Vec::new(),
            spent_at: None,
        }
    }

    /// Where the fuel ran out.
    pub fn spent_at(&self) -> Span {
        self.spent_at.unwrap_or(self.here())
    }

    pub(super) fn here(&self) -> Span {
        self.program.span(self.prover.journal.at)
    }

    pub(super) fn set(&mut self, slot: Slot, value: Term) {
        let journal = &mut self.prover.journal;
        let variable = self.program.variable_id(journal.at.function, slot);
        journal.bindings.push((journal.record, variable, value));
        self.body.values[slot.index()] = value;
        if let Some(family) = self.types.families[variable.index()] {
            self.prover.note_family(value, family);
        }
    }

    /// Whether its type rules out functions and pages.
    pub(super) fn holds_data(&self, operand: &Operand) -> bool {
        operand.slot().is_none_or(|slot| {
            let variable = self.program.variable_id(self.prover.journal.at.function, slot);
            self.types.holds_data[variable.index()]
        })
    }

    pub(super) fn is_ill_typed(&self) -> bool {
        !self.types.ill_typed.is_empty() && self.types.ill_typed.contains(&self.prover.journal.at)
    }

    /// Whether no run gets to this step.
    pub(super) fn is_dead(&self) -> bool {
        self.prover.frame.path.is_never()
    }
}
