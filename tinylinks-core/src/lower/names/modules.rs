//! The rules that let a module be read alone: nothing outside it changes what its names mean,
//! or writes its events.

use std::collections::HashMap;

use smol_str::SmolStr;

use crate::code::Span;
use crate::diagnostic::{Modular, nearest};
use crate::lower::Lowering;
use crate::lower::interface::INTEGERS;
use crate::syntax::ast::{Event, Name, Program, Variant};
use crate::syntax::built_ins::is_protected;

type Declared<'a> = (&'a SmolStr, Span);

fn declared(name: &Name) -> Declared<'_> {
    (&name.text, name.span)
}

impl Lowering<'_> {
    fn module_name(&self, span: Span) -> Option<&SmolStr> {
        let interface = &self.out.interface;
        interface.module_of(span.first).map(|module| &interface.modules[module].0)
    }

    fn are_apart(&self, one: Span, other: Span) -> bool {
        self.out.interface.module_of(one.first) != self.out.interface.module_of(other.first)
    }

    pub fn check_namespace(&mut self, program: &Program) {
        if program.modules.is_empty() {
            return program.uses.iter().for_each(|&span| self.report(Modular::NoMacro, span));
        }
        let types: Vec<_> = program.types.iter().map(|each| declared(&each.name)).collect();
        self.check_clashes(&types);
        if !program.has_modules {
            return;
        }
        let values = program.values();
        let predicates: Vec<_> =
            program.predicates.iter().map(|each| declared(&each.name)).collect();
        self.check_clashes(&predicates);
        // Two enums may share a variant's name, but a value of that name would hide it.
        let first_values = self.check_clashes(&values);
        for Variant { name, .. } in program.declared_variants() {
            self.check_clash(declared(name), first_values.get(&name.text).copied());
        }

        let is_result = |name: &str| matches!(name, "Ok" | "Err");
        let hiding_values = values.iter().filter(|(name, _)| is_protected(name) || is_result(name));
        let hiding_types = types.iter().filter(|(name, _)| INTEGERS.contains(&name.as_str()));
        let hiding_variants =
            program.declared_variants().filter(|Variant { name, fields, .. }| {
                is_protected(&name.text) || (is_result(&name.text) && fields.len() == 1)
            });
        let hiding_variants = hiding_variants.map(|variant| declared(&variant.name));
        for (name, span) in hiding_values.chain(hiding_types).copied().chain(hiding_variants) {
            self.report(Modular::HidesBuiltIn(name.clone()), span);
        }
    }

    /// Gives the first place of each name.
    fn check_clashes<'n>(&mut self, names: &[Declared<'n>]) -> HashMap<&'n SmolStr, Span> {
        let mut first = HashMap::new();
        for &(name, span) in names {
            self.check_clash((name, span), Some(*first.entry(name).or_insert(span)));
        }
        first
    }

    /// The error is in the program, if one of the two is.
    fn check_clash(&mut self, (name, one): Declared, other: Option<Span>) {
        let Some(other) = other.filter(|&other| self.are_apart(one, other)) else { return };
        let (span, other) = (one.min(other), one.max(other));
        let module = self.module_name(other).cloned().unwrap_or_default();
        self.report(Modular::Clash { name: name.clone(), module, other }, span);
    }

    pub fn check_declared(&mut self, Name { text, span }: &Name) {
        let predicates = &self.out.predicates;
        if !self.has_modules || predicates.contains_key(text) || self.unsure.contains(text) {
            return;
        }
        let near =
            self.may_suggest().then(|| nearest(text, predicates.keys().map(SmolStr::as_str)));
        self.report(Modular::Undeclared { predicate: text.clone(), near: near.flatten() }, *span);
    }

    pub fn check_owner(&mut self, event: &Event) {
        let predicate = event.predicate.text.clone();
        let Some(declared) = self.out.predicates.get(&predicate).map(|each| each.span) else {
            return;
        };
        if self.are_apart(declared, event.span) {
            let owner = self.module_name(declared).cloned();
            self.report(Modular::NotOwner { predicate, owner, declared }, event.span);
        }
    }
}
