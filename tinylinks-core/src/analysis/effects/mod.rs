//! Denotable values and effects: the paper's `Dval`, `Constr` and `TPred`.
//!
//! Each body is run on names in place of values. It gathers the events that have occurred and those
//! that it needs, each under a condition, and is then summed up for its callers. A program is
//! accepted if no need of its own body can be left unmet.
//!
//! | layer | what it is |
//! |---|---|
//! | [`caps`] | Every bound, with its reason. |
//! | [`terms`] | Values and conditions, in normal form. |
//! | [`algebra`] | Facts, needs and summaries, and all that is done to them. |
//! | [`domain`] | The walk over a program's steps, and the fixed point of its calls. |
//! | [`explain`] | Errors and printed types. Nothing there affects a verdict. |
//!
//! Each uses only those above it. `docs/internals/analysis.md` has the rules, and why they are sound.

mod algebra;
mod caps;
mod domain;
mod explain;
mod tables;
mod terms;
#[cfg(test)]
mod tests;

pub(super) use explain::{Clause, Conclusion, Description, Phrase, Said};

use self::caps::{Attempt, Effort};
use self::domain::Checker;
use super::Rules;
use super::types::Typing;
use crate::code::Span;
use crate::diagnostic::{Limit, Report};
use crate::lower::Lowered;
use crate::syntax::tokens::Token;

/// Each pass is sound alone, so a program is accepted if any pass accepts it.
pub(super) fn infer(
    program: &Lowered,
    tokens: &[Token],
    typing: &Typing,
    rules: Rules,
    reports: &mut Vec<Report>,
) -> Result<Conclusion, (Limit, Span)> {
    let job = Job { program, tokens, typing, rules, has_errors: !reports.is_empty() };
    let mut best = job.pass(Effort::Least, Attempt::Fine);
    let mut is_worth_more = best.has_lost_by_skimming;
    for effort in [Effort::Closer, Effort::Full] {
        if best.error_count() == 0 || !is_worth_more {
            break;
        }
        let next = job.pass(effort, Attempt::Fine);
        is_worth_more = next.has_lost_by_skimming;
        if next.error_count() < best.error_count() {
            best = next;
        }
    }
    let (conclusion, errors) = best.outcome?;
    reports.extend(errors);
    Ok(conclusion)
}

struct Job<'a> {
    program: &'a Lowered,
    tokens: &'a [Token],
    typing: &'a Typing,
    rules: Rules,
    /// Whether the program has errors of other kinds.
    has_errors: bool,
}

struct Pass {
    outcome: Result<(Conclusion, Vec<Report>), (Limit, Span)>,
    has_lost_by_skimming: bool,
}

impl Job<'_> {
    /// The program's own body starts with the `first` attempt.
    fn pass(&self, effort: Effort, first: Attempt) -> Pass {
        let Job { program, tokens, typing, rules, has_errors } = *self;
        let closure_types = |function, count| typing.of_closure(program, function, count);
        let mut checker = Checker::new(program, typing, &closure_types, rules, effort, first);
        let outcome =
            checker.run().map_err(|at| (Limit::Effects, at)).and_then(|(result, unmet)| {
                let errors = explain::errors(&mut checker, tokens, &unmet);
                // A program with other errors need keep no invariant, and is refused as it is.
                if checker.prover.terms.broken().is_some() && errors.is_empty() && !has_errors {
                    return Err((Limit::Internal, Span::default()));
                }
                Ok((explain::conclusion(&mut checker, result, &typing.never_data), errors))
            });
        Pass { outcome, has_lost_by_skimming: checker.prover.has_lost_by_skimming }
    }
}

impl Pass {
    fn error_count(&self) -> usize {
        self.outcome.as_ref().map_or(usize::MAX, |outcome| outcome.1.len())
    }
}
