//! Everything that has a body of its own: functions, links and forms.

use crate::code::{Function, FunctionId, FunctionKind, Operand, Slot, Source, Span, Step};
use crate::components::strongly_connected;
use crate::diagnostic::Naming;
use crate::lower::names::{Meaning, OpenGroup};
use crate::lower::{Component, FunctionSource, Lowering, Origin};
use crate::syntax::ast::{self, Expr, Input, Name};

impl Lowering<'_> {
    pub fn new_function(&mut self, kind: FunctionKind, arity: usize, span: Span) -> FunctionId {
        self.out.code.functions.push(Function {
            key: span.first,
            kind,
            arity,
            ..Function::default()
        });
        self.out.sources.push(FunctionSource {
            first: span.first,
            parent: self.current,
            ..FunctionSource::default()
        });
        if let Some(notes) = &mut self.out.notes {
            notes.extents.push(span);
        }
        self.slots.push(Default::default());
        (self.slots.len() - 1).into()
    }

    /// `body` must make the parameters' slots before any other.
    pub fn define(&mut self, function: FunctionId, body: impl FnOnce(&mut Self) -> Operand) {
        let outer = std::mem::replace(&mut self.current, function);
        let result = self.scoped(body);
        self.emit(Step::Return(result), result.span);
        mark_tail_calls(self.steps());
        self.current = outer;
    }

    fn define_fun(&mut self, id: FunctionId, function: &ast::Function) {
        self.define(id, |lowering| {
            let patterns = &function.parameters;
            let slots: Vec<_> = patterns
                .iter()
                .map(|each| lowering.new_slot(Origin::Parameter, each.span))
                .collect();
            lowering.distinct_in(patterns);
            for (pattern, slot) in patterns.iter().zip(slots) {
                lowering.bind_irrefutably(pattern, slot);
            }
            lowering.block(&function.body)
        });
    }

    pub fn anonymous(&mut self, function: &ast::Function) -> Operand {
        let id = self.new_function(FunctionKind::Fun, function.parameters.len(), function.span);
        if function.is_made {
            self.out.code.functions[id.index()].key = Function::NO_KEY;
        }
        self.define_fun(id, function);
        self.closure(id, function.span)
    }

    pub fn declarations(&mut self, members: &[(Name, ast::Function)]) {
        self.group(&members.iter().collect::<Vec<_>>(), &[], Meaning::Declared);
    }

    /// Functions that all see each other, and the routes that are among them.
    pub fn group(
        &mut self,
        members: &[&(Name, ast::Function)],
        routes: &[ast::Route],
        meaning: fn(FunctionId) -> Meaning,
    ) {
        let Some((first_name, _)) = members.first() else { return };
        self.distinct(
            members.iter().map(|(name, _)| (&name.text, name.span)),
            Naming::DeclaredTwice,
        );
        let first = FunctionId::from(self.slots.len());
        for (name, function) in members {
            let id = self.new_function(FunctionKind::Fun, function.parameters.len(), function.span);
            self.name_function(id, name, meaning);
        }
        self.routes(routes, first, members);
        let depth = self.scopes.groups.len();
        self.scopes.groups.push(OpenGroup {
            first,
            mentions: vec![Vec::new(); members.len()],
            lowering: 0,
        });
        for (index, (_, function)) in members.iter().enumerate() {
            self.scopes.groups[depth].lowering = index;
            self.define_fun((first.index() + index).into(), function);
        }
        let mentions = self.scopes.groups.remove(depth).mentions;
        self.declare(first, &mentions, first_name.span);
    }

    pub fn name_function(
        &mut self,
        id: FunctionId,
        name: &Name,
        meaning: fn(FunctionId) -> Meaning,
    ) {
        self.out.sources[id.index()].name = Some(name.text.clone());
        self.bind_name(&name.text, name.span, meaning(id));
    }

    pub fn declare(&mut self, first: FunctionId, mentions: &[Vec<usize>], span: Span) {
        self.emit(Step::Declare(self.out.groups.len().into()), span);
        let components = strongly_connected(mentions).into_iter().map(|group| Component {
            is_cycle: group.is_cycle,
            functions: group.members.iter().map(|member| (first.index() + member).into()).collect(),
        });
        self.out.groups.push(components.collect());
    }

    pub fn link(&mut self, body: &Expr, span: Span) -> Operand {
        let id = self.new_function(FunctionKind::Link, 0, span);
        self.define(id, |lowering| lowering.expression(body));
        self.closure(id, span)
    }

    pub fn form(&mut self, labels: &[Input], body: &Expr, span: Span) -> FunctionId {
        let names: Vec<_> = labels.iter().map(|label| label.name.clone()).collect();
        let kind = FunctionKind::Form(self.labels(labels));
        let id = self.new_function(kind, names.len(), span);
        self.define(id, |lowering| {
            lowering.named_parameters(&names, Origin::FormField, Naming::LabelTwice);
            lowering.form_events(span);
            lowering.expression(body)
        });
        id
    }

    pub fn named_parameters(
        &mut self,
        names: &[Name],
        origin: Origin,
        twice: fn(smol_str::SmolStr) -> Naming,
    ) -> Vec<Operand> {
        self.distinct(names.iter().map(|name| (&name.text, name.span)), twice);
        let parameters = names.iter().map(|name| {
            let slot = self.new_slot(origin, name.span);
            self.name_slot(slot, &name.text, name.span);
            Operand { source: Source::Slot(slot), span: name.span }
        });
        parameters.collect()
    }
}

/// Marks each call whose result only passes through the ends of arms to the return.
fn mark_tail_calls(steps: &mut [Step]) {
    // For each step, the slot that is returned with no more work if evaluation gets there.
    let mut returned: Vec<Option<Slot>> = vec![None; steps.len() + 1];
    for index in (0..steps.len()).rev() {
        returned[index] = match &mut steps[index] {
            Step::Return(value) => value.slot(),
            Step::Yield { to, value, end } if returned[end.index()] == Some(*to) => value.slot(),
            Step::Call { to, tail, .. } => {
                *tail = returned[index + 1] == Some(*to);
                None
            }
            _ => None,
        };
    }
}
