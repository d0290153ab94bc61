//! The state of the domain.

use super::accounts::{AccountId, Accounts, Purpose};
use super::instances::Instances;
use super::reach::Reach;
use crate::analysis::Rules;
use crate::analysis::effects::algebra::{Frame, Prover};
use crate::analysis::effects::caps::{Attempt, Effort};
use crate::analysis::effects::tables::Table;
use crate::analysis::effects::terms::{ClosureTypes, Condition, Term, Terms};
use crate::analysis::types::Typing;
use crate::code::{FunctionId, Operand, Slot, Span};
use crate::lower::Lowered;

pub(crate) struct Checker<'a> {
    pub program: &'a Lowered,
    typing: &'a Typing,
    pub(super) reach: Reach,
    pub prover: Prover<'a>,
    pub(super) instances: Instances,
    pub(super) body: Body,
    /// How many bodies have been evaluated, and how many are being evaluated now.
    pub(super) records: usize,
    pub(super) depth: usize,
    /// The functions that the program's own body declares.
    pub(super) declared: Vec<FunctionId>,
    pub(super) accounts: Accounts,
    /// The one that the fuel is from, and how much that was.
    pub(super) account: AccountId,
    pub(super) granted: usize,
    /// Where each account first ran out.
    pub(super) spent_at: Table<AccountId, Span>,
    /// That place for a callee whose abandonment has stopped this evaluation.
    pub(super) failed_at: Option<Span>,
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
    /// Whether this is a later round of a recursion.
    pub widens: bool,
}

impl Body {
    pub fn is_finished(&self) -> bool {
        self.choices.is_empty() && self.loops.is_empty() && self.pages.is_empty()
    }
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
    /// How many arms it has had, with those that do not end.
    pub entries: usize,
    /// The path that leads to it, and the count of facts there.
    pub before: Condition,
    pub facts: usize,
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
    /// The program's own body starts with the `first` attempt.
    pub fn new(
        program: &'a Lowered,
        typing: &'a Typing,
        closure_types: ClosureTypes<'a>,
        rules: Rules,
        effort: Effort,
        first: Attempt,
    ) -> Self {
        let prover = Prover::new(Terms::new(&program.code, closure_types), rules, effort);
        let steps = program.code.function(FunctionId::MAIN).steps.len();
        let main = Purpose { steps, is_thrifty: false, is_repeat: false };
        Checker {
            program,
            typing,
            reach: Reach::new(&program.code, &typing.ill_typed, rules),
            instances: Instances::default(),
            body: Body::default(),
            records: 0,
            depth: 0,
            declared: Vec::new(),
            accounts: Accounts::new(program.step_count(), main, first),
            account: AccountId::default(),
            granted: prover.terms.fuel(),
            spent_at: Table::default(),
            failed_at: None,
            prover,
        }
    }

    pub(super) fn here(&self) -> Span {
        self.program.span(self.prover.journal.at)
    }

    pub(super) fn set(&mut self, slot: Slot, value: Term) {
        let journal = &mut self.prover.journal;
        let variable = self.program.variable_id(journal.at.function, slot);
        journal.bindings.push((journal.record, variable, value));
        self.body.values[slot.index()] = value;
    }

    /// Whether its type rules out functions and pages.
    pub(super) fn holds_data(&self, operand: &Operand) -> bool {
        operand.slot().is_none_or(|slot| self.is_for_data(slot))
    }

    pub(super) fn is_for_data(&self, slot: Slot) -> bool {
        self.is_for_data_in(self.prover.journal.at.function, slot)
    }

    pub(super) fn is_for_data_in(&self, function: FunctionId, slot: Slot) -> bool {
        self.typing.holds_data[self.program.variable_id(function, slot).index()]
    }

    /// Where what a function captures goes, and then its arguments.
    pub(super) fn held_slots(&self, function: FunctionId) -> impl Iterator<Item = Slot> + use<'a> {
        let code = self.program.code.function(function);
        code.captures.iter().copied().chain((0..code.arity).map(Into::into))
    }

    pub(super) fn is_ill_typed(&self) -> bool {
        !self.typing.ill_typed.is_empty() && self.typing.ill_typed.contains(&self.prover.journal.at)
    }

    /// Whether no run gets to this step.
    pub(super) fn is_dead(&self) -> bool {
        self.prover.frame.path.is_never()
    }
}
