//! `unused_value`: a statement drops a `result`, or a function that still lacks an argument.

use super::subject::{Found, Subject};
use crate::diagnostic::Warning;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::walk::Use;

pub(super) fn check(subject: &Subject) -> Found {
    let dropped = subject.expressions.iter().filter(|each| each.1 == Use::Statement);
    dropped.filter_map(|(expr, _)| Some((warning(expr, subject)?, expr.span))).collect()
}

fn warning(dropped: &Expr, subject: &Subject) -> Option<Warning> {
    let of = match dropped.kind {
        // What these end in is dropped too, and a constant may have the span of what was there.
        ExprKind::Block(_) | ExprKind::If(..) | ExprKind::Switch(..) | ExprKind::For(..) => None,
        ExprKind::Constant(_) => None,
        _ => subject.type_at(dropped.span),
    }?;
    if of.is_function() {
        return Some(Warning::UnusedFunction(of.printed()));
    }
    of.is_result().then_some(Warning::UnusedResult)
}
