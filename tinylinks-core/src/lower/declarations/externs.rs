//! `extern var` and `extern fun`.

use std::collections::HashMap;

use smol_str::SmolStr;

use super::clause_types::Known;
use crate::code::{Case, Constant, ExternId, FunctionKind, Operand, Source, Step};
use crate::diagnostic::Naming;
use crate::lower::interface::{RustType, Signature};
use crate::lower::names::Meaning;
use crate::lower::{Lowering, Origin, Stated};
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
        let signatures = declarations.iter().zip(&self.out.interface.externs);
        let results = signatures.map(|(each, it)| (&each.name.text, it.result.rust.clone()));
        let results = results.collect();
        for (index, declaration) in declarations.iter().enumerate() {
            if declaration.kind != ExternKind::Var {
                self.extern_function(index.into(), declaration, &results);
            }
        }
    }

    /// An `extern fun` is a function that asserts what it requires, calls Rust, and sees to what it gives.
    fn extern_function(
        &mut self,
        id: ExternId,
        declaration: &ast::Extern,
        externs: &HashMap<&SmolStr, RustType>,
    ) {
        let Signature { parameters, result, .. } = self.out.interface.externs[id.index()].clone();
        let variables = parameters.iter().map(|each| (each.name.clone(), each.of.rust.clone()));
        let known = Known { externs, variables: variables.collect() };
        let span = declaration.name.span;
        let names: Vec<_> = declaration.parameters.iter().map(|each| each.0.clone()).collect();
        let function = self.new_function(FunctionKind::Fun, names.len().max(1), span);
        self.out.sources[function.index()].is_extern = true;
        self.out.code.extern_roles[id.index()].function = function;
        self.define(function, |lowering| {
            let arguments =
                lowering.named_parameters(&names, Origin::Parameter, Naming::BoundTwice);
            for (slot, parameter) in parameters.into_iter().enumerate() {
                lowering.state(slot.into(), Stated::Type(parameter.of));
            }
            if arguments.is_empty() {
                let subject = Operand {
                    source: Source::Slot(lowering.new_slot(Origin::Parameter, span)),
                    span,
                };
                let case = Case::Is(Constant::Unit);
                lowering
                    .emit(Step::Match { subject, case, fields: Vec::new(), otherwise: None }, span);
            }
            lowering.requirements(&declaration.requires, &known);
            let given = lowering.compute(span, |to| Step::Extern { to, id, arguments });
            lowering.promises(&declaration.gives, (given, result.rust), &known)
        });
        self.out.extern_captions.push(self.out.extern_caption(function, declaration));
        self.restrict(function, declaration);
        self.name_function(function, &declaration.name, Meaning::Declared);
        self.declare(function, &[Vec::new()], span);
    }
}
