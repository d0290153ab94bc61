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

pub(super) use explain::{Clause, Conclusion, Description, Phrase, Said};

use self::algebra::Prover;
use self::caps::Attempt;
use self::domain::{Checker, Types};
use self::terms::Terms;
use super::Rules;
use super::types::Typing;
use crate::code::Span;
use crate::diagnostic::{Limit, Report};
use crate::limits::Fuel;
use crate::lower::Lowered;
use crate::syntax::tokens::Token;

pub(super) fn infer(
    program: &Lowered,
    tokens: &[Token],
    typing: &Typing,
    rules: Rules,
    reports: &mut Vec<Report>,
) -> Result<Conclusion, (Limit, Span)> {
    let types = Types {
        holds_data: &typing.holds_data,
        families: &typing.families,
        ill_typed: &typing.ill_typed,
    };
    let mut spent_at = None;
    for attempt in [Attempt::Fine, Attempt::Coarse] {
        let terms = Terms::new(&program.code, Fuel::for_steps(program.step_count()));
        let mut checker = Checker::new(program, types, Prover::new(terms, rules, attempt));
        let Ok((result, unmet)) = checker.run() else {
            spent_at = spent_at.or(Some(checker.spent_at()));
            continue;
        };
        reports.extend(explain::errors(&mut checker, tokens, &unmet, spent_at));
        return Ok(explain::conclusion(&mut checker, result, &typing.never_data));
    }
    Err((Limit::Effects, spent_at.unwrap_or_default()))
}
