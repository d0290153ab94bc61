//! Whether a clause's `for` takes an option or a list.
//!
//! That decides its steps, so it cannot wait for inference. It is read from the declared types, and
//! whatever they do not show to be an option is taken for a list.

use std::collections::HashMap;

use smol_str::SmolStr;

use crate::code::{Case, Constant, Constructor};
use crate::lower::interface::{Definition, Interface, RustType};
use crate::syntax::ast::{Block, Draw, Expr, ExprKind, Pattern, PatternKind, Suffix};

/// The types of the names in a clause. `Opaque` stands for one that is not known.
#[derive(Clone)]
pub(super) struct Known<'a> {
    /// That of each `extern var`, and of the result of each `extern fun`.
    pub externs: &'a HashMap<&'a SmolStr, RustType>,
    /// Innermost last.
    pub variables: Vec<(SmolStr, RustType)>,
}

impl Known<'_> {
    pub fn binds(&self, name: &SmolStr) -> bool {
        self.variables.iter().any(|each| each.0 == *name)
    }

    pub fn with(&self, name: SmolStr, of: RustType) -> Self {
        let mut more = self.clone();
        more.variables.push((name, of));
        more
    }

    /// Whether it draws from an option, and what is known inside it.
    pub fn drawn(&self, Draw { pattern, from }: &Draw, interface: &Interface) -> (bool, Self) {
        let (from, mut inside) = (self.of(from, interface), self.clone());
        let item = match from.pointee() {
            RustType::Option(item) | RustType::List(item) => item,
            _ => &RustType::Opaque,
        };
        inside.bind(pattern, item, interface);
        (matches!(from.pointee(), RustType::Option(_)), inside)
    }

    fn bind(&mut self, pattern: &Pattern, of: &RustType, interface: &Interface) {
        match (&pattern.kind, of.pointee()) {
            (PatternKind::Name(name), _) => self.variables.push((name.clone(), of.clone())),
            (PatternKind::Case(Case::Built(Constructor::Tuple), parts), RustType::Tuple(types)) => {
                parts.iter().zip(types).for_each(|(part, of)| self.bind(part, of, interface));
            }
            (PatternKind::Record(fields), _) => {
                for (name, part) in fields {
                    self.bind(part, &field(of, &name.text, interface), interface);
                }
            }
            _ => {
                let names = pattern.names().into_iter();
                self.variables.extend(names.map(|(name, _)| (name.clone(), RustType::Opaque)));
            }
        }
    }

    fn of(&self, expr: &Expr, interface: &Interface) -> RustType {
        let option = |of| RustType::Option(Box::new(of));
        let of_block = |block: &Block| {
            block.result.as_ref().map_or(RustType::Opaque, |result| self.of(result, interface))
        };
        match &expr.kind {
            ExprKind::Name(name) => {
                let variable = self.variables.iter().rfind(|each| each.0 == *name);
                match variable.map(|each| &each.1).or(self.externs.get(name)) {
                    Some(of) => of.clone(),
                    None if name == "find" || name == "stringToInt" => option(RustType::Opaque),
                    None => RustType::Opaque,
                }
            }
            ExprKind::Call(callee, _) => self.of(callee, interface),
            ExprKind::Access(first, suffixes) => {
                suffixes.iter().fold(self.of(first, interface), |of, (suffix, _)| match suffix {
                    Suffix::Field(name) => field(&of, &name.text, interface),
                    Suffix::Argument(_) => RustType::Opaque,
                })
            }
            ExprKind::Constant(Constant::None) => option(RustType::Opaque),
            ExprKind::Construct(Constructor::Some, held) => option(self.of(&held[0], interface)),
            ExprKind::Construct(Constructor::List, items) => {
                RustType::List(Box::new(self.of(&items[0], interface)))
            }
            ExprKind::Joins(_, last) => self.of(last, interface),
            ExprKind::Block(block) | ExprKind::If(_, block) => of_block(block),
            ExprKind::Switch(_, arms) => of_block(&arms[0].body),
            _ => RustType::Opaque,
        }
    }
}

fn field(of: &RustType, name: &str, interface: &Interface) -> RustType {
    if let &RustType::Declared(index) = of.pointee()
        && let Definition::Struct(record) = &interface.types[index].definition
        && let Some(field) = record.fields.iter().find(|field| field.name == name)
    {
        return field.of.rust.clone();
    }
    RustType::Opaque
}
