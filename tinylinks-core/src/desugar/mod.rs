//! Rewrites each [`Sugar`] into the few forms that the later passes know.
//!
//! A new spelling is a variant of `Sugar`, its parser, and a rewrite here. A rewrite gives what it
//! makes the spans of what was written, since errors point there and hashes go by tokens. It may
//! leave sugar inside what it makes, and must keep a long row flat.

mod event_if;
mod exits;
mod missing_else;
mod operands;
mod short_circuit;
mod var_else;

use crate::code::{Constant, Constructor, Span};
use crate::diagnostic::Report;
use crate::syntax::ast::{Expr, ExprKind, Function, Program, Sugar};
use crate::syntax::walk::{Rewriter, Use};

/// Gives the errors.
pub(crate) fn desugar(program: &mut Program) -> Vec<Report> {
    let (mut has_exits, mut dropped, mut reports) = (false, Vec::new(), Vec::new());
    Rewriter::new(&mut |expr, usage, _| {
        has_exits |= matches!(expr.kind, ExprKind::Sugar(Sugar::Exits(..)));
        rewrite(expr, usage);
        dropped.extend((usage == Use::Statement && has_own_value(expr)).then_some(expr.span));
    })
    .program(program);
    program.dropped = dropped;
    // Last, since it moves expressions, and so would change what becomes of their values.
    if has_exits {
        Rewriter::new(&mut |expr, _, depth| reports.extend(exits::remove(expr, depth)))
            .program(program);
    }
    reports
}

/// One of the prelude's, which has no `return`.
pub(crate) fn desugar_function(function: &mut Function) {
    Rewriter::new(&mut |expr, usage, _| rewrite(expr, usage)).block(&mut function.body, Use::Value);
}

/// False for what only hands on the value of a part. A constant may have the span of what was there.
fn has_own_value(expr: &Expr) -> bool {
    use ExprKind::{Block, Constant, For, If, Sugar, Switch};

    !matches!(expr.kind, Block(_) | If(..) | Switch(..) | For(..) | Sugar(_) | Constant(_))
}

fn rewrite(expr: &mut Expr, usage: Use) {
    expr.kind = match std::mem::replace(&mut expr.kind, ExprKind::Constant(Constant::Unit)) {
        ExprKind::Sugar(sugar) => plain(sugar, usage, expr.span),
        other => other,
    };
}

fn plain(sugar: Sugar, usage: Use, span: Span) -> ExprKind {
    match sugar {
        Sugar::ShortCircuit { on, operands } => short_circuit::as_if(on, operands, span),
        Sugar::IfWithoutElse(branches) => missing_else::supplied(branches, usage, span),
        Sugar::EventIf(event, test) => event_if::as_if(event, *test, span),
        Sugar::VarElse(whole) => var_else::as_switch(*whole),
        Sugar::Exits(..) | Sugar::Return(_) => ExprKind::Sugar(sugar),
        Sugar::ElemWithoutAttributes(fields) => {
            let ([tag, children], word) = (*fields, Span::at(span.first as usize));
            let fields = vec![tag, Expr::constant(Constant::Nil, word), children];
            ExprKind::Construct(Constructor::Elem, fields)
        }
    }
}
