//! The program's own block, and those of its modules.

use crate::code::{Constant, Function, FunctionKind, Operand, Span};
use crate::diagnostic::{Misrouted, Modular, Naming, Problem};
use crate::lower::Lowering;
use crate::lower::names::Meaning;
use crate::syntax::ast::{Block, ExprKind, Program, Statement, functions};

impl Lowering<'_> {
    pub fn main(&mut self, program: &Program) {
        let main = self.new_function(FunctionKind::Fun, 0, Span::default());
        self.out.code.functions[main.index()].key = Function::NO_KEY;
        self.define(main, |lowering| {
            let names = program.externs.iter().map(|each| (&each.name.text, each.name.span));
            lowering.distinct(names, Naming::DeclaredTwice);
            lowering.constants(&program.constants);
            lowering.externs(&program.externs);
            lowering.top_level(program)
        });
    }

    fn top_level(&mut self, program: &Program) -> Operand {
        let body = &program.body;
        let mut shared = Vec::new();
        for (_, module) in &program.modules {
            self.only_declarations(module, Modular::Statement.into());
            shared.extend(functions(&module.statements));
        }
        if let Some(first) = program.routes.first() {
            let problem = match first.is_job {
                true => Misrouted::StatementBesideJob { job: first.path.span },
                false => Misrouted::Statement { route: first.path.span },
            };
            self.only_declarations(body, problem.into());
            self.group(
                &[functions(&body.statements), shared].concat(),
                &program.routes,
                Meaning::Declared,
            );
            return self.entries(first.path.span);
        }
        // The functions that come before any statement capture nothing, so modules may call them.
        let leading = usize::from(matches!(body.statements[..], [Statement::Funs(_), ..]));
        let (leading, rest) = body.statements.split_at(leading);
        self.group(&[functions(leading), shared].concat(), &[], Meaning::Declared);
        rest.iter().for_each(|statement| self.statement(statement));
        match &body.result {
            Some(result) => self.expression(result),
            None => self.constant(Constant::Unit, body.span),
        }
    }

    fn only_declarations(&mut self, block: &Block, problem: Problem) {
        for span in beyond_declarations(block) {
            self.report(problem.clone(), span);
        }
        // So that their names cause no more errors.
        for statement in &block.statements {
            if matches!(statement, Statement::Var { .. }) {
                self.statement(statement);
            }
        }
    }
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
