//! What each name stands for.

use std::collections::{HashMap, HashSet};

use smol_str::SmolStr;

use crate::code::{
    Call, Constant, FunctionId, Mention, MentionId, Mistake, Operand, Slot, Source, Span, Step,
};
use crate::diagnostic::{Naming, nearest};
use crate::limits::SHOWN;
use crate::lower::{Lowering, Note, VariableId};
use crate::syntax::built_ins::{BuiltIn, built_ins};
use crate::syntax::variants::Variants;

#[derive(Clone, Copy)]
pub(crate) enum Meaning {
    /// With its slot in the function that binds it.
    Variable(VariableId, Slot),
    Declared(FunctionId),
    /// With the function that makes it.
    Constant(FunctionId),
    BuiltIn(BuiltIn),
}

#[derive(Default)]
pub(crate) struct Scopes {
    meanings: HashMap<SmolStr, Vec<Meaning>>,
    /// Every name in scope, in the order of binding.
    bound: Vec<SmolStr>,
    /// The groups of declarations that are being lowered, outermost first.
    pub groups: Vec<OpenGroup>,
}

pub(crate) struct OpenGroup {
    /// The members have consecutive ids.
    pub first: FunctionId,
    /// For each member, the members that it mentions.
    pub mentions: Vec<Vec<usize>>,
    pub lowering: usize,
}

impl Scopes {
    pub fn bind(&mut self, name: &SmolStr, meaning: Meaning) {
        self.meanings.entry(name.clone()).or_default().push(meaning);
        self.bound.push(name.clone());
    }

    fn nearest(&self, name: &str, variants: &Variants) -> Option<SmolStr> {
        let bound = self.bound.iter().rev().map(SmolStr::as_str);
        nearest(
            name,
            bound
                .chain(variants.names())
                .chain(built_ins().map(|entry| -> &str { entry.0 }).filter(|&name| name != "for"))
                .chain(["Some", "None", "Text", "Elem", "href", "form"]),
        )
    }

    /// Whether the program has given it a meaning here.
    pub fn binds(&self, name: &str) -> bool {
        self.meanings.get(name).is_some_and(|all| !all.is_empty())
    }

    pub fn find(&self, name: &str) -> Option<Meaning> {
        let built_in =
            || built_ins().find(|entry| entry.0 == name).map(|entry| Meaning::BuiltIn(entry.1));
        self.meanings.get(name).and_then(|all| all.last().copied()).or_else(built_in)
    }
}

impl Lowering<'_> {
    /// Names bound in `inner` end with it.
    pub fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scopes.bound.len();
        let result = inner(self);
        for name in self.scopes.bound.drain(outer..) {
            self.scopes.meanings.get_mut(&name).and_then(Vec::pop);
        }
        result
    }

    /// In Rust a constant in a pattern is compared, so to hide one would mislead.
    pub fn bind_name(&mut self, name: &SmolStr, span: Span, meaning: Meaning) {
        let first = self.scopes.meanings.get(name).and_then(|all| all.first());
        if let (Some(&Meaning::Constant(id)), false) =
            (first, matches!(meaning, Meaning::Constant(_)))
        {
            let declared = Span::at(self.out.code.function(id).key as usize + 1);
            self.report(Naming::BindsConstant(name.clone(), declared), span);
        }
        self.scopes.bind(name, meaning);
    }

    pub fn name_slot(&mut self, slot: Slot, name: &SmolStr, span: Span) {
        let id = self.out.variable_id(self.current, slot);
        let variable = &mut self.out.variables[id.index()];
        (variable.name, variable.span) = (Some(name.clone()), span);
        self.bind_name(name, span, Meaning::Variable(id, slot));
        self.note(span, || Note::Binder(id));
    }

    /// Reports each name that is there for a second time. A clash between modules has its own error.
    pub fn distinct<'n>(
        &mut self,
        names: impl IntoIterator<Item = (&'n SmolStr, Span)>,
        problem: fn(SmolStr) -> Naming,
    ) {
        let mut seen = HashSet::new();
        for (name, span) in names {
            if !seen.insert((name, self.out.interface.module_of(span.first))) {
                self.report(problem(name.clone()), span);
            }
        }
    }

    /// What the `name` that is written at `span` stands for.
    pub fn resolve(&mut self, name: &str, span: Span) -> Option<Meaning> {
        let meaning = self.scopes.find(name)?;
        if let Meaning::Declared(function) = meaning {
            self.check_caller(function, name, span);
        }
        self.note(span, || match meaning {
            Meaning::Variable(id, _) => Note::Variable(id),
            Meaning::Declared(id) | Meaning::Constant(id) => Note::Function(id),
            Meaning::BuiltIn(_) => Note::BuiltIn,
        });
        Some(meaning)
    }

    pub fn named_value(&mut self, name: &SmolStr, span: Span) -> Operand {
        let function = match self.resolve(name, span) {
            Some(Meaning::Variable(id, slot)) => {
                let is_local = self.out.variable(id).owner == self.current;
                let slot = if is_local { slot } else { self.captured_slot(self.current, id) };
                return Operand { source: Source::Slot(slot), span };
            }
            Some(Meaning::Declared(function)) => function,
            Some(Meaning::Constant(function)) => {
                let (mention, unit) = (self.mention(function), self.constant(Constant::Unit, span));
                return self.call(Call::Direct { mention, arguments: vec![unit] }, span);
            }
            Some(Meaning::BuiltIn(built_in)) => return self.built_in_value(built_in, span),
            None => return self.unknown_name(name, span),
        };
        self.closure(function, span)
    }

    /// Looking for a near name costs a pass over the scope.
    pub fn may_suggest(&self) -> bool {
        self.reports.len() < SHOWN
    }

    fn unknown_name(&mut self, name: &SmolStr, span: Span) -> Operand {
        if !self.unsure.contains(name) {
            let near =
                self.may_suggest().then(|| self.scopes.nearest(name, self.variants)).flatten();
            self.report(Naming::Unknown { name: name.clone(), near }, span);
        }
        self.compute(span, |to| Step::Mistake { to, mistake: Mistake::UnknownName(name.clone()) })
    }

    pub fn closure(&mut self, function: FunctionId, span: Span) -> Operand {
        let mention = self.mention(function);
        self.compute(span, |to| Step::Closure { to, mention })
    }

    pub fn mention(&mut self, function: FunctionId) -> MentionId {
        for group in &mut self.scopes.groups {
            let member = function.index().wrapping_sub(group.first.index());
            if member < group.mentions.len() {
                group.mentions[group.lowering].push(member);
            }
        }
        self.mentioned_in.push(self.current);
        self.out.code.mentions.push(Mention { function, captures: Vec::new() });
        (self.mentioned_in.len() - 1).into()
    }
}
