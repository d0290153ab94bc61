//! `#[only(…)]`: where an extern may be mentioned.

use std::collections::HashMap;

use smol_str::SmolStr;

use crate::code::{FunctionId, Per, Span};
use crate::diagnostic::{Misguarded, nearest};
use crate::lower::{Lowered, Lowering};
use crate::syntax::ast::{Access, Extern, Name, Program, functions};

#[derive(Default)]
pub(crate) struct Callers {
    /// The tokens of each module and top-level function, by its name.
    extents: HashMap<SmolStr, Vec<Span>>,
    /// The names in the `only` of each extern that has one.
    allowed: HashMap<FunctionId, Vec<Name>>,
}

impl Callers {
    pub fn of(program: &Program) -> Callers {
        let ends = program.modules.iter().skip(1).map(|next| next.0.span.first).chain([u32::MAX]);
        let modules = program.modules.iter().zip(ends);
        let modules = modules.map(|((name, _), last)| (name, Span { last, ..name.span }));
        let blocks = program.modules.iter().map(|module| &module.1).chain([&program.body]);
        let functions = blocks.flat_map(|block| functions(&block.statements));
        let mut callers = Callers::default();
        for (name, extent) in modules.chain(functions.map(|(name, it)| (name, it.span))) {
            callers.extents.entry(name.text.clone()).or_default().push(extent);
        }
        callers
    }

    fn is_in(&self, caller: &Name, mention: Span) -> bool {
        let mut extents = self.extents.get(&caller.text).into_iter().flatten();
        extents.any(|extent| (extent.first..=extent.last).contains(&mention.first))
    }
}

impl Lowered {
    /// Whether `declaration` requires a right. A `per form` event is none, since anyone can post a form.
    pub fn requires_right(&self, declaration: &Extern) -> bool {
        declaration.requires.iter().any(|it| self.per(&it.claim.predicate.text) != Some(Per::Form))
    }

    /// The mark of `declaration`. That of its module counts only if it says nothing itself.
    pub fn access<'a>(&self, declaration: &'a Extern) -> Option<&'a Access> {
        let inherited = declaration.module_access.as_ref();
        declaration.access.as_ref().or(inherited.filter(|_| !self.requires_right(declaration)))
    }
}

impl Lowering<'_> {
    pub fn restrict(&mut self, function: FunctionId, declaration: &Extern) {
        let Some(Access::Only(names)) = self.out.access(declaration) else { return };
        // A module may name others that this program does not use.
        let is_in_program = self.out.interface.module_of(declaration.rust).is_none();
        let before = self.reports.len();
        for Name { text, span } in names.iter().filter(|_| is_in_program) {
            if !self.callers.extents.contains_key(text) && !self.unsure.contains(text) {
                let near = self.may_suggest().then(|| {
                    let mut known = Vec::from_iter(self.callers.extents.keys());
                    known.sort();
                    nearest(text, known.into_iter().map(SmolStr::as_str))
                });
                let near = near.flatten();
                self.report(Misguarded::UnknownCaller { name: text.clone(), near }, *span);
            }
        }
        // After that mistake, its mentions would only repeat it.
        if self.reports.len() == before {
            self.callers.allowed.insert(function, names.clone());
        }
    }

    pub(super) fn check_caller(&mut self, function: FunctionId, name: &str, mention: Span) {
        let Some(allowed) = self.callers.allowed.get(&function) else { return };
        if !allowed.iter().any(|caller| self.callers.is_in(caller, mention)) {
            let callers = allowed.iter().map(|caller| caller.text.clone()).collect();
            let mark = allowed[0].span.to(allowed[allowed.len() - 1].span);
            self.report(Misguarded::NotACaller { name: name.into(), callers, mark }, mention);
        }
    }
}
