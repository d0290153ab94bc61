//! An `if` with no `else`, whose meaning depends on what becomes of its value.

use crate::code::{Constant, Span};
use crate::syntax::ast::{Block, Branch, Expr, ExprKind, Statement};
use crate::syntax::walk::Use;

/// In a hole the `else` shows nothing. Elsewhere it is `()`, and in a statement so is each branch.
pub(super) fn supplied(mut branches: Vec<Branch>, usage: Use, span: Span) -> ExprKind {
    if usage == Use::Statement {
        branches.iter_mut().for_each(|branch| drop_value(&mut branch.body));
    }
    let otherwise = if usage == Use::Content { Constant::Nothing } else { Constant::Unit };
    ExprKind::If(branches, Expr::constant(otherwise, span).into())
}

fn drop_value(block: &mut Block) {
    let unit =
        Expr::constant(Constant::Unit, block.result.as_ref().map_or(block.span, |it| it.span));
    block.statements.extend(block.result.replace(unit.into()).map(|value| Statement::Expr(*value)));
}
