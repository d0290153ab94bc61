//! `const`. Each is a function of `()`, which every mention calls, so no token holds its value.

use crate::code::Constructor;
use crate::diagnostic::{Naming, Syntax};
use crate::lower::Lowering;
use crate::lower::names::Meaning;
use crate::syntax::ast::{Expr, ExprKind, Function, Name, Suffix};
use crate::syntax::walk::{Reader, Use};

impl Lowering<'_> {
    /// They come first, so that they can mention nothing else, and all else can mention them.
    pub fn constants(&mut self, constants: &[(Name, Function)]) {
        if constants.is_empty() {
            return;
        }
        let (first, first_report) = (self.out.sources.len(), self.reports.len());
        self.group(&Vec::from_iter(constants), &[], Meaning::Constant);
        let mut found = self.reports.split_off(first_report);
        for (name, constant) in constants {
            if self.variants.is_declared(&name.text) {
                self.report(Naming::DeclaredTwice(name.text.clone()), name.span);
            }
            let mut stray = None;
            Reader::new(&mut |expr, _, _| {
                stray = stray.or((!self.is_constant(expr)).then_some(expr.span))
            })
            .block(&constant.body, Use::Value);
            if let Some(stray) = stray {
                // What is declared later has not been found, and that is the same mistake.
                found.retain(|report| {
                    !(stray.first..=constant.span.last).contains(&report.span.first)
                });
                self.report(Syntax::NotConstant, stray);
            }
        }
        self.reports.extend(found);
        let cycles = self.out.groups.last().into_iter().flatten().filter(|each| each.is_cycle);
        let members =
            Vec::from_iter(cycles.filter_map(|each| each.functions.iter().min().copied()));
        for (name, _) in members.into_iter().filter_map(|id| constants.get(id.index() - first)) {
            self.report(Naming::ConstantCycle(name.text.clone()), name.span);
        }
    }

    /// Apart from what is inside it.
    fn is_constant(&self, expr: &Expr) -> bool {
        match &expr.kind {
            _ if self.bare_variant(expr).is_some() => true,
            ExprKind::Name(name) => !matches!(self.scopes.find(name), Some(Meaning::BuiltIn(_))),
            ExprKind::Construct(Constructor::Text | Constructor::Elem, _) => false,
            ExprKind::Access(_, rest) => rest.iter().all(|each| matches!(each.0, Suffix::Field(_))),
            // That of `&&` or `||`, whose branches are not written.
            ExprKind::If(branches, _) => branches.iter().all(|each| each.body.span == expr.span),
            ExprKind::Constant(_)
            | ExprKind::Construct(..)
            | ExprKind::Record(_)
            | ExprKind::With(..) => true,
            ExprKind::Unary(..)
            | ExprKind::Chain(..)
            | ExprKind::Joins(..)
            | ExprKind::Broken { .. } => true,
            _ => false,
        }
    }
}
