//! The state of effect inference.

use std::collections::HashMap;

use super::explain::Finding;
use super::knowledge::{Checkpoint, Knowledge};
use super::known::{Identifier, Known};
use super::solver::Solver;
use super::terms::{self, Abstract, Annotation, Facts, Needs};
use crate::analysis::Rules;
use crate::analysis::types::Typing;
use crate::code::{Event, FunctionId, Operand, Position, Span};
use crate::diagnostic::{Limit, Report};
use crate::limits::Fuel;
use crate::lower::{Lowered, VariableId};
use crate::semantics::{Domain, evaluate};
use crate::syntax::tokens::Token;

/// What holds when a program ends.
pub(crate) struct Conclusion {
    pub known: Known,
    pub annotation: Annotation,
    /// The events that are sure to have occurred, and whether each was asserted.
    pub events: Vec<(terms::Event, bool)>,
    /// The names by which the source knows values.
    pub names: HashMap<Known, VariableId>,
}

pub(crate) fn infer(
    program: &Lowered,
    tokens: &[Token],
    typing: &Typing,
    rules: Rules,
    reports: &mut Vec<Report>,
) -> Result<Conclusion, (Limit, Span)> {
    let mut inference = Inference {
        program,
        tokens,
        typing,
        rules,
        solver: Solver::new(Fuel::for_steps(program.step_count())),
        values: vec![Abstract::default(); program.variables.len()],
        names: HashMap::new(),
        summaries: vec![Annotation::default(); program.code.functions.len()],
        at: Position::default(),
        knowledge: Knowledge::default(),
        frame: Frame {
            start: Checkpoint::default(),
            first: Identifier(0),
            needs: Needs::new(),
            is_main: true,
        },
        choices: Vec::new(),
        loops: Vec::new(),
        pages: Vec::new(),
        errors: Vec::new(),
    };
    let result = evaluate(&program.code, &mut inference, Position::start(FunctionId::MAIN));
    let result = result.inspect(|result| inference.show(&result.annotation));
    let (Ok(Abstract { known, annotation }), false) = (result, inference.solver.exhausted) else {
        return Err((Limit::Effects, inference.here()));
    };
    reports.extend(inference.explained());
    let marked = |event: &terms::Event| (event.clone(), inference.knowledge.is_asserted(event));
    let events =
        inference.knowledge.occurrences().map(|occurrence| marked(&occurrence.event)).collect();
    Ok(Conclusion { known, annotation, events, names: inference.names })
}

pub(super) struct Inference<'a> {
    pub program: &'a Lowered,
    pub tokens: &'a [Token],
    pub typing: &'a Typing,
    pub rules: Rules,
    pub solver: Solver,
    /// The paper's `AEnv`, by variable.
    pub values: Vec<Abstract>,
    pub names: HashMap<Known, VariableId>,
    /// For the declared functions.
    pub summaries: Vec<Annotation>,
    pub at: Position,
    pub knowledge: Knowledge,
    pub frame: Frame,
    pub choices: Vec<Choice>,
    pub loops: Vec<Loop>,
    /// For each unfinished page, what its links need.
    pub pages: Vec<Needs>,
    pub errors: Vec<Finding>,
}

/// The body that is being evaluated.
pub(super) struct Frame {
    pub start: Checkpoint,
    /// No caller can know of an identifier from this one on.
    pub first: Identifier,
    /// Its precondition so far.
    pub needs: Needs,
    pub is_main: bool,
}

pub(super) struct Choice {
    pub name: Identifier,
    pub start: Checkpoint,
    /// After the latest condition, whose events the later arms see too.
    pub arm_start: Checkpoint,
    pub endings: Vec<(Abstract, Facts)>,
}

pub(super) struct Loop {
    pub first: Identifier,
    pub start: Checkpoint,
    /// Of its elements, and then of its body.
    pub annotation: Annotation,
}

impl Inference<'_> {
    pub fn here(&self) -> Span {
        self.program.span(self.at)
    }

    pub fn set(&mut self, variable: VariableId, mut value: Abstract) {
        if self.typing.holds_data[variable.index()] {
            value.annotation = Annotation::default();
        }
        match &value.known {
            Known::Name(identifier) => {
                self.solver.variables[identifier.0 as usize].get_or_insert(variable);
            }
            Known::Unknown if !self.typing.never_data[variable.index()] => {
                value.known = Known::Name(self.solver.fresh(Some(variable)))
            }
            _ => {}
        }
        if value.known.open_depth().is_some() && self.program.variable(variable).name.is_some() {
            self.names.entry(value.known.clone()).or_insert(variable);
        }
        self.values[variable.index()] = value;
    }

    pub fn is_ill_typed(&self) -> bool {
        !self.typing.ill_typed.is_empty() && self.typing.ill_typed.contains(&self.at)
    }

    /// Nothing is made of a value that has a type error.
    pub fn unless_ill_typed(&self, value: Abstract) -> Abstract {
        if self.is_ill_typed() { Known::Mistake.into() } else { value }
    }

    pub fn values(&mut self, operands: &[Operand]) -> (Vec<Known>, Vec<Annotation>) {
        operands
            .iter()
            .map(|operand| self.value(operand))
            .map(|value| (value.known, value.annotation))
            .unzip()
    }

    pub fn spelled(&mut self, event: &Event) -> terms::Event {
        let mut arguments = self.values(&event.arguments).0;
        if self.is_ill_typed() {
            arguments.push(Known::Mistake);
        }
        terms::Event { predicate: event.predicate.clone(), arguments }
    }
}
