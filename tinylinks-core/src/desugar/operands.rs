//! What an expression evaluates before it does anything itself.

use crate::code::Constant;
use crate::syntax::ast::{AttributeValue, Block, Child, Expr, ExprKind, Markup, Suffix, Sugar};

/// In order. What is evaluated only on some paths, or later, is not among them.
pub(super) fn operands(expr: &mut Expr) -> Vec<&mut Expr> {
    let mut all: Vec<&mut Expr> = Vec::new();
    match &mut expr.kind {
        ExprKind::Unary(_, one)
        | ExprKind::Get(one)
        | ExprKind::Switch(one, _)
        | ExprKind::For(_, one, _)
        | ExprKind::Sugar(Sugar::Return(one)) => all.push(one),
        ExprKind::If(branches, _) => all.extend(branches.first_mut().map(|first| &mut first.test)),
        ExprKind::Construct(_, fields) => all.extend(fields),
        ExprKind::Event(event) | ExprKind::Assert(event) => all.extend(&mut event.arguments),
        ExprKind::Record(fields) => all.extend(fields.iter_mut().map(|field| &mut field.1)),
        ExprKind::Call(first, rest) => {
            all.push(first);
            all.extend(rest.iter_mut().map(|each| &mut each.0));
        }
        ExprKind::With(first, rest) => {
            all.push(first);
            all.extend(rest.iter_mut().map(|each| &mut each.1));
        }
        ExprKind::Chain(first, rest) => {
            all.push(first);
            all.extend(rest.iter_mut().map(|each| &mut each.1));
        }
        ExprKind::Access(first, rest) => {
            all.push(first);
            all.extend(rest.iter_mut().filter_map(|each| match &mut each.0 {
                Suffix::Argument(argument) => Some(argument),
                Suffix::Field(_) => None,
            }));
        }
        ExprKind::Joins(before, last) => {
            all.extend(before.iter_mut().map(|each| &mut each.0).chain([&mut **last]))
        }
        ExprKind::Post(before, last) => {
            all.extend(before.iter_mut().map(|each| &mut each.1).chain([&mut **last]))
        }
        ExprKind::Markup(markup) => holes(markup, &mut all),
        ExprKind::Name(_) | ExprKind::Temporary(_) | ExprKind::Constant(_) | ExprKind::Block(_) => {
        }
        ExprKind::Fun(_) | ExprKind::Href(_) | ExprKind::Form { .. } => {}
        ExprKind::Sugar(_) | ExprKind::Broken { .. } => {}
    }
    all
}

fn holes<'a>(markup: &'a mut Markup, all: &mut Vec<&'a mut Expr>) {
    for attribute in &mut markup.attributes {
        if let AttributeValue::Hole(hole) = &mut attribute.value {
            all.extend(as_one(hole));
        }
    }
    for child in &mut markup.children {
        match child {
            Child::Text(..) => {}
            Child::Hole(hole) => all.extend(as_one(hole)),
            Child::Markup(inner) => holes(inner, all),
        }
    }
}

/// All of `hole` as one expression.
fn as_one(hole: &mut Block) -> Option<&mut Expr> {
    if !hole.statements.is_empty() {
        let whole = std::mem::replace(hole, Expr::constant(Constant::Unit, hole.span).into());
        *hole = Expr::from(whole).into();
    }
    hole.result.as_deref_mut()
}
