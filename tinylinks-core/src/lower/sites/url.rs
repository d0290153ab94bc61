//! `url`, which reads its argument as syntax.

use crate::code::{Constant, Count, Operand, Span, Step};
use crate::diagnostic::Misrouted;
use crate::lower::names::Meaning;
use crate::lower::{Lowering, Note};
use crate::syntax::ast::{Expr, ExprKind};

impl Lowering<'_> {
    /// `url(call)`. It does not mention the route's function, so it makes no recursion.
    pub fn url(&mut self, call: &Expr, span: Span) -> Operand {
        let ExprKind::Call(callee, given) = &call.kind else { return self.no_route(call) };
        let ExprKind::Name(name) = &callee.kind else { return self.no_route(callee) };
        let mut arguments = self.expressions(given.iter().map(|argument| &argument.0));
        let route = match self.scopes.find(name) {
            Some(Meaning::Declared(function)) => {
                self.out.source(function).route.filter(|&route| !self.out.code.route(route).is_job)
            }
            Some(Meaning::Variable(variable, _)) if self.has_route(name) => {
                let by = self.out.variable(variable).span;
                self.report(Misrouted::Hidden { route: name.clone(), by }, callee.span);
                return self.broken(span);
            }
            Some(_) => None,
            None => return self.named_value(name, callee.span),
        };
        let Some(route) = route else {
            self.report(Misrouted::NotARoute(Some(name.clone())), callee.span);
            return self.broken(span);
        };
        self.note(callee.span, || Note::Route(route));
        if matches!(given[..], [(Expr { kind: ExprKind::Constant(Constant::Unit), .. }, _)]) {
            arguments.clear();
        }
        let parameters = &self.out.code.route(route).parameters;
        let (takes, given) = (parameters.len(), arguments.len());
        let left_out = parameters.iter().skip(given).map_while(|each| match each.count() {
            Count::One => None,
            Count::Optional => Some(Constant::None),
            Count::Many => Some(Constant::Nil),
        });
        for empty in left_out.collect::<Vec<_>>() {
            arguments.push(self.constant(empty, call.span));
        }
        if takes != arguments.len() {
            let (has_body, route) = (self.out.code.route(route).takes_body(), name.clone());
            self.report(Misrouted::UrlArguments { route, takes, given, has_body }, call.span);
            return self.broken(span);
        }
        self.compute(span, |to| Step::Url { to, route, arguments })
    }

    fn has_route(&self, name: &str) -> bool {
        self.out
            .sources
            .iter()
            .any(|each| each.route.is_some() && each.name.as_deref() == Some(name))
    }

    fn no_route(&mut self, found: &Expr) -> Operand {
        self.report(Misrouted::NotARoute(None), found.span);
        self.broken(found.span)
    }
}
