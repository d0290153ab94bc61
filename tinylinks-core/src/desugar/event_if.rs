//! `event P(x) if test` is `if test { event P(x); true } else { false }`.

use crate::code::{Constant, Span};
use crate::syntax::ast::{Block, Branch, Event, Expr, ExprKind, Statement};

pub(super) fn as_if(event: Box<Event>, test: Expr, span: Span) -> ExprKind {
    let answer = |answer| Block::from(Expr::constant(Constant::Bool(answer), span));
    let event = Statement::Expr(Expr { span: event.span, kind: ExprKind::Event(event) });
    let body = Block { statements: vec![event], ..answer(true) };
    ExprKind::If(vec![Branch { test, wanted: true, body }], answer(false))
}
