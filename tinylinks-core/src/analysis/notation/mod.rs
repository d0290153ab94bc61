//! A program's type with its effects, printed in two ways.

mod paper;
mod readable;

use super::Analysis;
use super::effects::{Identifier, Known};
use crate::lower::Lowered;

/// How a type is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `(value: int) -> (dbpass: a) -> xml requires PriceIs(value)`
    #[default]
    Readable,
    /// As in the paper's section "Implementation and Examples".
    Paper,
}

impl Analysis {
    pub fn print(&self, program: &Lowered, notation: Notation) -> String {
        let names = Names { analysis: self, program, binders: Vec::new() };
        match notation {
            Notation::Readable => readable::print(names),
            Notation::Paper => paper::print(names),
        }
    }
}

/// What values are called at one point in a type.
#[derive(Clone)]
struct Names<'a> {
    analysis: &'a Analysis,
    program: &'a Lowered,
    /// Innermost last.
    binders: Vec<(Identifier, String)>,
}

impl Names<'_> {
    fn of(&self, known: &Known) -> Option<String> {
        let binder = self.binders.iter().rfind(|binder| *known == Known::Name(binder.0));
        binder.map(|binder| binder.1.clone()).or_else(|| {
            let variable = self.program.variable(*self.analysis.conclusion.names.get(known)?);
            Some(variable.name.as_ref()?.to_string())
        })
    }
}
