//! What the source calls a value: a literal, a variable, or the expression that computed it.

use super::phrase::phrase;
use crate::analysis::effects::algebra::{Journal, Record};
use crate::analysis::effects::tables::Table;
use crate::analysis::effects::terms::{Term, TermKind, Terms, Traits};
use crate::code::Span;
use crate::lower::{Lowered, Origin, Variable, VariableId};
use crate::syntax::spelling;
use crate::syntax::tokens::Token;

pub(super) struct Names<'a> {
    pub program: &'a Lowered,
    tokens: &'a [Token],
    /// The first variable with a name that held each value, or else the first without.
    holders: Table<(Record, Term), VariableId>,
    values: Table<(Record, VariableId), Term>,
}

impl<'a> Names<'a> {
    pub fn new(
        program: &'a Lowered,
        tokens: &'a [Token],
        journal: &Journal,
        terms: &Terms,
    ) -> Self {
        let mut names =
            Names { program, tokens, holders: Table::default(), values: Table::default() };
        for &(record, id, value) in &journal.bindings {
            let variable = program.variable(id);
            names.values.insert((record, id), value);
            if !variable.in_prelude
                && (variable.name.is_some() || variable.origin == Origin::Computed)
            {
                // Events know a list by its name alone.
                let value = if let TermKind::Items(_) = terms.kind(value) {
                    terms.part(value, 0)
                } else {
                    value
                };
                let holder = names.holders.entry((record, value)).or_insert(id);
                if program.variable(*holder).name.is_none() && variable.name.is_some() {
                    *holder = id;
                }
            }
        }
        names
    }

    pub fn spelling(&self, span: Span) -> String {
        spelling(self.tokens, span)
    }

    pub fn holder(&self, record: Record, value: Term) -> Option<&'a Variable> {
        self.holders.get(&(record, value)).map(|&id| self.program.variable(id))
    }

    pub fn value(&self, record: Record, variable: VariableId) -> Option<Term> {
        self.values.get(&(record, variable)).copied()
    }

    pub fn of_variable(&self, variable: &Variable) -> String {
        variable.name.as_ref().map_or_else(|| self.spelling(variable.span), ToString::to_string)
    }

    /// `None` if the body has no words for it.
    pub fn of(&self, terms: &Terms, record: Record, value: Term) -> Option<String> {
        let called = |term| match self.holder(record, term) {
            _ if !terms.has(term, Traits::OPEN.or(Traits::FOLDED)) => None,
            Some(variable) => Some(Some(self.of_variable(variable).as_str().into())),
            // Only a field, or one constructor, is sure to read as something that the source has.
            None if matches!(terms.kind(term), TermKind::Field(_)) => None,
            None => (terms.is_computed(term) || terms.measure(term).depth > 1).then_some(None),
        };
        Some(phrase(terms, value, &called)?.text(&[], ""))
    }
}
