//! Predicates, and the events and assertions that name them.

use crate::code::{Constant, Event, Lifetime, Operand, Span, Step};
use crate::diagnostic::{Misused, Naming};
use crate::lower::{Lowering, Note, Predicate};
use crate::syntax::ast::{self, Per};

impl Lowering<'_> {
    pub fn predicates(&mut self, declarations: &[ast::Predicate]) {
        let names = declarations.iter().map(|each| (&each.name.text, each.name.span));
        self.distinct(names, Naming::DeclaredTwice);
        for ast::Predicate { name, parameters, per } in declarations {
            let names = parameters.iter().map(|(name, _)| (&name.text, name.span));
            self.distinct(names, Naming::BoundTwice);
            let parameters: Vec<_> =
                parameters.iter().map(|(_, of)| self.written(of, None)).collect();
            if let Some(page) = parameters.iter().find(|each| self.holds_xml(each)) {
                self.report(Misused::NotData, page.span);
            }
            match (per, parameters.first()) {
                (Some(Per::Form), None) => self.per_form.push(name.text.clone()),
                (Some(Per::Form), Some(first)) => {
                    self.report(Misused::PerFormWithValues, first.span)
                }
                _ => {}
            }
            let predicate = Predicate { span: name.span, parameters, per: *per };
            // After a clash, a module's comes last, and stands.
            self.out.predicates.insert(name.text.clone(), predicate);
        }
    }

    pub fn event(&mut self, event: &ast::Event) -> Operand {
        let predicate = event.predicate.text.clone();
        if let Some(&Predicate { span: declared, per: Some(Per::Form), .. }) =
            self.out.predicates.get(&predicate)
        {
            self.report(Misused::PerFormWritten { predicate, declared }, event.span);
        } else {
            self.check_owner(event);
        }
        self.event_step(event, Step::Event)
    }

    pub fn assertion(&mut self, event: &ast::Event) -> Operand {
        self.event_step(event, Step::Assert)
    }

    fn event_step(&mut self, event: &ast::Event, step: fn(Event) -> Step) -> Operand {
        self.check_declared(&event.predicate);
        self.note(event.predicate.span, || Note::Predicate);
        let predicate = event.predicate.text.clone();
        let per = self.out.per(&predicate);
        let lifetime = if per.is_some() { Lifetime::Request } else { Lifetime::Lasting };
        let arguments = self.expressions(&event.arguments);
        self.emit(step(Event { predicate, arguments, lifetime }), event.span);
        self.constant(Constant::Unit, event.span)
    }

    /// Starts a form's body, so that no domain needs a rule for `per form`.
    pub fn form_events(&mut self, form: Span) {
        for predicate in self.per_form.clone() {
            let event = Event { predicate, arguments: Vec::new(), lifetime: Lifetime::Request };
            self.emit(Step::Event(event), form);
        }
    }
}
