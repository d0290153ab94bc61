//! The program's own block.

use super::Lowering;
use crate::code::{Operand, Span};
use crate::diagnostic::Misrouted;
use crate::syntax::ast::{Block, ExprKind, Function, Name, Program, Statement};

impl Lowering<'_> {
    pub(super) fn top_level(&mut self, program: &Program) -> Operand {
        let Some(first) = program.routes.first() else { return self.block(&program.body) };
        for span in beyond_declarations(&program.body) {
            self.report(Misrouted::Statement { route: first.path.span }, span);
        }
        // Their errors have been reported, and their names should cause no more.
        for statement in &program.body.statements {
            if let Statement::Var { pattern, value } = statement {
                self.var(pattern, value);
            }
        }
        self.group(&functions(&program.body.statements), &program.routes);
        self.entries(first.path.span)
    }
}

fn functions(statements: &[Statement]) -> Vec<&(Name, Function)> {
    let groups = statements.iter().filter_map(|statement| match statement {
        Statement::Funs(members) => Some(members),
        _ => None,
    });
    groups.flatten().collect()
}

/// The `var`s and expressions of `block`.
fn beyond_declarations(block: &Block) -> Vec<Span> {
    let (mut spans, mut expressions) = (Vec::new(), Vec::from_iter(block.result.as_deref()));
    for statement in &block.statements {
        match statement {
            Statement::Var { pattern, .. } => spans.push(pattern.span),
            Statement::Expr(expr) => expressions.push(expr),
            Statement::Funs(_) => {}
        }
    }
    // A block that ends in a declaration has that function's name as its value.
    let last_name = functions(&block.statements).last().map(|(name, _)| name.span);
    expressions.retain(|expr| {
        Some(expr.span) != last_name && !matches!(expr.kind, ExprKind::Broken { .. })
    });
    spans.extend(expressions.iter().map(|expr| expr.span));
    spans
}
