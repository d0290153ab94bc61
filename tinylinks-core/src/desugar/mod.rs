//! Rewrites each [`Sugar`] into the few forms that the later passes know.
//!
//! A new spelling is a variant of `Sugar`, its parser, and a rewrite here. A rewrite gives what it
//! makes the spans of what was written, since errors point there and hashes go by tokens. It may
//! leave sugar inside what it makes, and must keep a long row flat.

mod missing_else;
mod short_circuit;

use crate::code::{Constant, Constructor, Span};
use crate::syntax::ast::{Expr, ExprKind, Function, Program, Sugar};
use crate::syntax::walk::{Rewriter, Use};

pub(crate) fn desugar(program: &mut Program) {
    Rewriter(&mut rewrite).program(program);
}

pub(crate) fn desugar_function(function: &mut Function) {
    Rewriter(&mut rewrite).block(&mut function.body, Use::Value);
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
        Sugar::ElemWithoutAttributes(fields) => {
            let ([tag, children], word) = (*fields, Span::at(span.first as usize));
            let fields = vec![tag, Expr::constant(Constant::Nil, word), children];
            ExprKind::Construct(Constructor::Elem, fields)
        }
    }
}
