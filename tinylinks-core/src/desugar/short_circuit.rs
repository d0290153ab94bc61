//! `a || b` is `if a { true } else if b { true } else { false }`, and `&&` is its mirror.

use crate::code::{Constant, Span};
use crate::syntax::ast::{Branch, Expr, ExprKind};

/// An operand that gives `on` ends it early.
pub(super) fn as_if(on: bool, mut operands: Vec<Expr>, span: Span) -> ExprKind {
    let answer = |answer| Expr::constant(Constant::Bool(answer), span);
    // A call at the end is not tested, so that it can be a tail call.
    let last = operands.pop_if(|last| last.is_call()).unwrap_or_else(|| answer(!on));
    let branch = |test| Branch { test, wanted: on, body: answer(on).into() };
    ExprKind::If(operands.into_iter().map(branch).collect(), last.into())
}
