//! `extern var` and `extern fun`.

use crate::code::{Case, Constant, ExternId, FunctionKind, Operand, Source, Step};
use crate::diagnostic::Naming;
use crate::lower::names::Meaning;
use crate::lower::{Lowering, Origin};
use crate::syntax::ast::{self, ExternKind};

impl Lowering<'_> {
    /// The variables come first, so that any `requires` can name them.
    pub fn externs(&mut self, declarations: &[ast::Extern]) {
        for (index, declaration @ ast::Extern { kind, name, .. }) in declarations.iter().enumerate()
        {
            let signature = self.signature(declaration);
            let role = self.extern_role(declaration, &signature);
            self.out.code.extern_roles.push(role);
            self.out.interface.externs.push(signature);
            if *kind == ExternKind::Var {
                let to = self.new_slot(Origin::Extern, name.span);
                self.emit(Step::Extern { to, id: index.into(), arguments: Vec::new() }, name.span);
                self.name_slot(to, &name.text, name.span);
            }
        }
        for (index, declaration) in declarations.iter().enumerate() {
            if declaration.kind != ExternKind::Var {
                self.extern_function(index.into(), declaration);
            }
        }
    }

    /// An `extern fun` is a function that asserts what it requires and then calls Rust.
    fn extern_function(&mut self, id: ExternId, declaration: &ast::Extern) {
        let span = declaration.name.span;
        let names: Vec<_> = declaration.parameters.iter().map(|each| each.0.clone()).collect();
        let function = self.new_function(FunctionKind::Fun, names.len().max(1), span);
        self.out.sources[function.index()].is_extern = true;
        self.out.code.extern_roles[id.index()].function = function;
        self.define(function, |lowering| {
            let arguments =
                lowering.named_parameters(&names, Origin::Parameter, Naming::BoundTwice);
            if arguments.is_empty() {
                let subject = Operand {
                    source: Source::Slot(lowering.new_slot(Origin::Parameter, span)),
                    span,
                };
                let case = Case::Is(Constant::Unit);
                lowering
                    .emit(Step::Match { subject, case, fields: Vec::new(), otherwise: None }, span);
            }
            for required in &declaration.requires {
                lowering.assertion(required);
            }
            lowering.compute(span, |to| Step::Extern { to, id, arguments })
        });
        self.name_function(function, &declaration.name, Meaning::Declared);
        self.declare(function, &[Vec::new()], span);
    }
}
