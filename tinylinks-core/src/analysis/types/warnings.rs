//! The warnings that depend on types. They are looked for once inference is over.

use super::inference::Inference;
use super::print::Printer;
use super::store::{Head, Node, Type};
use crate::code::{FunctionKind, Span};
use crate::diagnostic::{Report, Warning};
use crate::lower::{DressedForm, When};

impl Inference<'_> {
    pub fn warnings(&self) -> Vec<Report> {
        let dropped = self.program.dropped.iter().filter_map(|&(variable, span)| {
            Some(Report::new(self.unused(self.variables[variable.index()].body)?, span))
        });
        let forms = self.program.forms.iter().filter_map(|form| self.form_warnings(form));
        let suspects = self.program.suspects.iter().filter(|suspect| self.holds(&suspect.when));
        dropped
            .chain(forms.flatten())
            .chain(suspects.map(|suspect| suspect.warning.clone()))
            .collect()
    }

    fn holds(&self, when: &When) -> bool {
        match when {
            When::AnyIsText(parts) => parts
                .iter()
                .filter_map(|&part| self.watched(part))
                .any(|of| !self.is_number_or_bool(of)),
            When::HasTargets => {
                self.program.code.functions.iter().any(|each| each.kind != FunctionKind::Fun)
            }
        }
    }

    fn is_number_or_bool(&self, of: Type) -> bool {
        matches!(self.store.inside_options(of), Node::Built { head: Head::Int | Head::Bool, .. })
    }

    fn unused(&self, of: Type) -> Option<Warning> {
        match self.store.node(of) {
            Node::Built { head: Head::Result, .. } => Some(Warning::UnusedResult),
            Node::Built { head: Head::Fun(_), .. } => {
                Some(Warning::UnusedFunction(Printer::new(&self.store).print(of, &mut ())))
            }
            _ => None,
        }
    }

    fn watched(&self, span: Span) -> Option<Type> {
        Some(self.variables[(*self.program.watched.get(&span)?)?.index()].body)
    }

    /// A helper that dresses any form has none.
    fn form_warnings(&self, form: &DressedForm) -> Option<Vec<Report>> {
        let labels = self.store.labels(self.watched(form.action)?)?;
        let is_text = |&hole: &Span| self.watched(hole).is_some_and(|of| self.is_text(of));
        Some(form.warnings(&labels, form.unseen.iter().all(is_text)))
    }

    /// Whether content of this type is never markup.
    fn is_text(&self, mut of: Type) -> bool {
        loop {
            match self.store.node(of) {
                Node::Built { head: Head::List | Head::Option, parts, .. } => of = parts[0],
                Node::Built { head, .. } => return !matches!(head, Head::Page(_)),
                Node::Variable { classes, .. } => return classes.are_data(),
                Node::Same(_) => return false,
            }
        }
    }
}
