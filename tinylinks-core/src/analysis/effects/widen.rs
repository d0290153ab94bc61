//! Giving up precision, so that recursion settles and summaries stay small.
//! Every step here only adds needs or drops facts.

use super::rewrite::Rewriter;
use super::solver::Solver;
use super::terms::Annotation;
use super::walk::Term;

/// How much a term may say. There are only so many terms within one.
#[derive(Clone, Copy)]
pub(super) struct Precision {
    /// An identifier deeper than this in a value makes the value unknown.
    pub value_depth: usize,
    /// How deep functions that make open calls may nest in the arguments of open calls.
    nesting: usize,
    /// The pending facts that one set keeps.
    pub pending: usize,
}

impl Precision {
    pub const FINE: Precision = Precision { value_depth: 8, nesting: 1, pending: 32 };
    pub const COARSE: Precision = Precision { value_depth: 2, nesting: 0, pending: 2 };
}

impl Solver {
    /// The form in which the annotation of a function of so many `steps` is kept.
    ///
    /// It may be large if the function is. It may not be large because of what the function calls.
    pub fn finished(&mut self, function: &Annotation, steps: usize) -> Annotation {
        let allowed = 500 + 150 * steps;
        let mut function = Rewriter::canonical(self).annotation(function);
        for (size, precision) in [(allowed, Precision::FINE), (2 * allowed, Precision::COARSE)] {
            if function.measure().size > size {
                function = self.widened(&function, precision);
            }
        }
        function
    }

    pub fn widened(&mut self, function: &Annotation, precision: Precision) -> Annotation {
        let widened = Rewriter::widening(self, precision).annotation(function);
        let blurred = self.blurred(&widened, precision.nesting);
        Rewriter::canonical(self).annotation(&blurred)
    }
}
