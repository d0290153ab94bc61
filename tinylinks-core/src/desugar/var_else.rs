//! `var P = value else { block }; rest` is `switch value { case P -> rest _ -> block }`, where the
//! block must give no value.

use crate::code::Constant;
use crate::syntax::ast::{Arm, Block, Expr, ExprKind, Pattern, PatternKind, Statement, VarElse};

pub(super) fn as_switch(VarElse { pattern, value, mut otherwise, rest }: VarElse) -> ExprKind {
    // A call that never returns may have a `;` after it.
    let is_last =
        |last: &mut Statement| otherwise.result.is_none() && matches!(last, Statement::Expr(_));
    if let Some(Statement::Expr(last)) = otherwise.statements.pop_if(is_last) {
        otherwise.result = Some(Box::new(last));
    }
    let span = otherwise.span;
    let [never, any] = [PatternKind::Never, PatternKind::Any].map(|kind| Pattern { kind, span });
    let statements = vec![Statement::Var { pattern: never, value: otherwise.into() }];
    let otherwise = Block { statements, ..Expr::constant(Constant::Nothing, span).into() };
    ExprKind::Switch(Box::new(value), vec![Arm::new(pattern, rest), Arm::new(any, otherwise)])
}
