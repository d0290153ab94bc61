//! The abstract domain: the paper's `TypeA = TypeS × Dval × Constr × TPred`.
//!
//! It is a product, and no effect ever decides a type, so its halves go through
//! the evaluator one after the other. [`types`] finds the simple types by
//! unification. [`effects`] then finds the denotable values and the constraints.

mod effects;

mod notation;
mod rules;
mod types;

pub use notation::Notation;
pub use rules::Rules;
pub(crate) use types::{Inferred, Typing};

use crate::diagnostic::{Limit, Report};
use crate::lower::Lowered;
use crate::lower::interface::{Interface, RustType};
use crate::syntax::tokens::Token;

/// All that was inferred about a program's result.
pub(crate) struct Analysis {
    pub typing: Typing,
    conclusion: effects::Conclusion,
}

impl Analysis {
    /// Decides the types that were left open, for the result. Until then a generic function is still that.
    pub fn settled(mut self) -> Analysis {
        self.typing.store.settle_orders();
        self
    }

    pub fn print(&self, notation: Notation) -> String {
        notation::print(&self.typing, &self.conclusion, notation)
    }

    /// `None` if an error has left the type unknown.
    pub fn rust_type(&self, program: &Lowered) -> Option<RustType> {
        let Interface { types, types_are_valid, .. } = &program.interface;
        self.typing.store.rust_type(self.typing.result, types).filter(|_| *types_are_valid)
    }
}

/// Adds the type and effect errors of `program` to `reports`. There is no analysis if a limit was met.
pub(crate) fn analyse(
    program: &Lowered,
    tokens: &[Token],
    rules: Rules,
    reports: &mut Vec<Report>,
) -> Option<Analysis> {
    let analysis = types::infer(program, rules, reports).and_then(|typing| {
        let conclusion = effects::infer(program, tokens, &typing, rules, reports)?;
        Ok(Analysis { typing, conclusion })
    });
    analysis.map_err(|(limit, span): (Limit, _)| reports.push(Report::new(limit, span))).ok()
}
