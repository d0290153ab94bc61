//! Where a declared type may stand: in an enum, on its way from Rust, or on its way to Rust.

use crate::code::Span;
use crate::components::strongly_connected;
use crate::diagnostic::{Limit, Misdeclared, Mistyped, Problem};
use crate::limits::RUST_TUPLE;
use crate::lower::Lowering;
use crate::lower::interface::{DeclaredType, Definition, Field, RustType, Signature, Written};
use crate::syntax::ast;

impl Lowering<'_> {
    pub fn check_declared_types(&mut self) {
        let types = &self.out.interface.types;
        let held: Vec<_> = types.iter().map(declared_in).collect();
        let is_struct = |index: usize| {
            matches!(types[index].definition, Definition::Struct(_) | Definition::Newtype { .. })
        };
        let of_structs = held
            .iter()
            .enumerate()
            .map(|(index, held)| if is_struct(index) { held.clone() } else { Vec::new() });
        let of_structs: Vec<_> = of_structs.collect();
        self.obstacles = vec![None; types.len()];
        for group in strongly_connected(&of_structs) {
            if group.is_cycle {
                let DeclaredType { name, token, .. } = &self.out.interface.types[group.members[0]];
                let problem = Misdeclared::StructHoldsItself(name.clone());
                self.report(Mistyped::Declared(problem), Span::at(*token as usize));
            }
            self.out.type_order.extend(group.members);
        }
        let mut holds_xml = vec![false; held.len()];
        for group in strongly_connected(&held) {
            let members = || group.members.iter().map(|&index| &self.out.interface.types[index]);
            let fields = || members().flat_map(DeclaredType::fields);
            let has_xml = fields().any(|field| self::has_xml(field, &holds_xml));
            let obstacle = members()
                .find(|each| each.is_partial && matches!(each.definition, Definition::Struct(_)))
                .map(|partial| Misdeclared::CannotGoBack(partial.name.clone()))
                .or_else(|| fields().find_map(|field| self.obstacle(field)));
            let mut inner = group.members.iter().flat_map(|&index| &held[index]);
            let is_elsewhere = |part: &RustType| matches!(part, RustType::Elsewhere(_));
            let is_deep = group.is_cycle
                || fields().any(|field| field.rust.walk().any(is_elsewhere))
                || inner.any(|&index| self.out.interface.types[index].is_deep);
            let holds_file = fields().any(|field| self.out.interface.holds_file(&field.rust));
            for &index in &group.members {
                let declared = &mut self.out.interface.types[index];
                let is_deep = is_deep && !matches!(declared.definition, Definition::Newtype { .. });
                // A cycle may close in another module, and each cycle has an enum in it.
                let may_recurse =
                    self.is_open && is_deep && matches!(declared.definition, Definition::Enum(_));
                (declared.is_recursive, declared.is_deep) =
                    (group.is_cycle || may_recurse, is_deep);
                declared.holds_file = holds_file;
                declared.goes_to_rust = declared.rust.is_some() && obstacle.is_none();
                holds_xml[index] = has_xml && matches!(declared.definition, Definition::Struct(_));
                self.obstacles[index].clone_from(&obstacle);
            }
        }
        let mut problems = Vec::new();
        for declared in &self.out.interface.types {
            for field in declared.fields() {
                let is_enum = matches!(declared.definition, Definition::Enum(_));
                let problem = match declared.rust {
                    _ if is_enum && has_xml(field, &holds_xml) => {
                        Some(Mistyped::Declared(Misdeclared::XmlInEnum).into())
                    }
                    Some(_) => self.beyond_rust(field),
                    None => None,
                };
                problems.extend(problem.map(|problem| (problem, field.span)));
            }
        }
        problems.into_iter().for_each(|(problem, span)| self.report(problem, span));
        self.holds_xml = holds_xml;
    }

    pub fn signature(&mut self, declaration: &ast::Extern) -> Signature {
        let &ast::Extern { kind, rust, has_body, .. } = declaration;
        let before = self.reports.len();
        let parameters: Vec<_> =
            declaration.parameters.iter().map(|each| self.typed_name(each, None)).collect();
        let result = self.written(&declaration.result, None);
        for Field { of: parameter, .. } in &parameters {
            let obstacle = || self.obstacle(parameter).map(|why| Mistyped::Declared(why).into());
            if let Some(problem) = self.beyond_rust(parameter).or_else(obstacle) {
                self.report(problem, parameter.span);
            }
        }
        if let Some(problem) = self.beyond_rust(&result) {
            self.report(problem, result.span);
        }
        let is_in_transaction = self.is_in_transaction(declaration);
        let all = parameters.iter().map(|parameter| &parameter.of).chain([&result]);
        let is_valid = all.into_iter().all(|written| self.out.interface.is_valid(&written.rust))
            && self.reports.len() == before;
        Signature { kind, parameters, result, rust, has_body, is_in_transaction, is_valid }
    }

    pub fn holds_xml(&self, written: &Written) -> bool {
        has_xml(written, &self.holds_xml)
    }

    /// Why Rust has no such type.
    fn beyond_rust(&self, written: &Written) -> Option<Problem> {
        written.rust.walk().find_map(|part| {
            let unnamed = match part {
                RustType::Tuple(fields) if fields.len() > RUST_TUPLE => {
                    return Some(Limit::ExternType.into());
                }
                RustType::Record(_) => None,
                RustType::Declared(index) if self.out.interface.types[*index].rust.is_none() => {
                    Some(self.out.interface.types[*index].name.clone())
                }
                _ => return None,
            };
            Some(Mistyped::Declared(Misdeclared::NoRustType(unnamed)).into())
        })
    }

    /// Why a value of this type can only come from Rust.
    fn obstacle(&self, written: &Written) -> Option<Misdeclared> {
        written.rust.walk().find_map(|part| match part {
            RustType::Html => Some(Misdeclared::XmlToRust),
            RustType::Declared(index) => self.obstacles[*index].clone(),
            _ => None,
        })
    }
}

/// The declared types that are named in its fields.
fn declared_in(declared: &DeclaredType) -> Vec<usize> {
    let parts = declared.fields().into_iter().flat_map(|field| field.rust.walk());
    parts
        .filter_map(|part| if let RustType::Declared(index) = part { Some(*index) } else { None })
        .collect()
}

fn has_xml(written: &Written, declared: &[bool]) -> bool {
    written.rust.walk().any(|part| match part {
        RustType::Declared(index) => declared[*index],
        other => *other == RustType::Html,
    })
}
