//! What the operations on terms share: identifiers, trails and fuel.

use super::known::Identifier;
use super::trail::Trails;
use crate::limits::{Fuel, TERM_DEPTH};
use crate::lower::VariableId;

/// Identifiers from here up are the canonical names of binders. They are never free.
const FIRST_CANONICAL: u32 = 1 << 31;

pub(super) struct Solver {
    /// For each identifier, the variable of the program that it was made for.
    pub variables: Vec<Option<VariableId>>,
    /// The same for the canonical names, as each was last used.
    canonical_variables: Vec<Option<VariableId>>,
    pub trails: Trails,
    fuel: Fuel,
    depth: usize,
    /// Once this is set, operations give empty results, and the program must be refused.
    pub exhausted: bool,
}

impl Solver {
    pub fn new(fuel: Fuel) -> Solver {
        Solver {
            variables: Vec::new(),
            canonical_variables: Vec::new(),
            trails: Trails::default(),
            fuel,
            depth: 0,
            exhausted: false,
        }
    }

    /// Identifiers are made in order, so those of a scope are the ones from its first up.
    pub fn next_identifier(&self) -> Identifier {
        Identifier(self.variables.len() as u32)
    }

    pub fn fresh(&mut self, variable: Option<VariableId>) -> Identifier {
        let identifier = self.next_identifier();
        self.variables.push(variable);
        identifier
    }

    /// The name of a binder that has `depth` others around it.
    pub fn canonical(&mut self, depth: usize, variable: Option<VariableId>) -> Identifier {
        self.canonical_variables.resize(self.canonical_variables.len().max(depth + 1), None);
        self.canonical_variables[depth] = variable;
        Identifier(FIRST_CANONICAL + depth as u32)
    }

    pub fn variable_of(&self, identifier: Identifier) -> Option<VariableId> {
        match identifier.0.checked_sub(FIRST_CANONICAL) {
            Some(depth) => self.canonical_variables[depth as usize],
            None => self.variables[identifier.0 as usize],
        }
    }

    /// False if the work cannot be afforded.
    pub fn spend(&mut self, work: usize) -> bool {
        self.exhausted |= self.fuel.spend(work).is_err();
        !self.exhausted
    }

    /// Runs an operation that may recurse, if the limits allow.
    pub fn bounded<T: Default>(
        &mut self,
        work: usize,
        operation: impl FnOnce(&mut Solver) -> T,
    ) -> T {
        self.exhausted |= self.depth >= TERM_DEPTH;
        if !self.spend(work) {
            return T::default();
        }
        self.depth += 1;
        let result = operation(self);
        self.depth -= 1;
        result
    }
}
