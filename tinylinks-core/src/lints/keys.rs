//! The keys among an extern's parameters: the values that choose a row, and so need a right.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::named_parts::{Part, Path, named_parts};
use super::subject::Found;
use crate::code::{Per, Span};
use crate::diagnostic::{Keyed, Warning};
use crate::limits::TERM_DEPTH;
use crate::lower::Lowered;
use crate::lower::interface::{Definition, Field, RustType, Signature};
use crate::syntax::ast::{Extern, Program};

pub(super) struct Keys<'a> {
    tree: &'a Program,
    lowered: &'a Lowered,
    /// The declared types that `per request` predicates take, and the names of their parameters.
    types: HashMap<usize, Keyed>,
    names: HashMap<&'a str, Keyed>,
}

/// The search of one parameter.
struct Search<'a, 's> {
    keys: &'s Keys<'a>,
    named: &'s BTreeSet<Path<'a>>,
    path: Path<'a>,
    /// The declared types that have been entered where nothing inside them is named.
    seen: HashSet<usize>,
}

impl<'a> Keys<'a> {
    pub fn of(tree: &'a Program, lowered: &'a Lowered) -> Self {
        let mut keys = Keys { tree, lowered, types: HashMap::new(), names: HashMap::new() };
        for right in tree.predicates.iter().filter(|each| each.per == Some(Per::Request)) {
            let types = &lowered.predicates[&right.name.text].parameters;
            for ((name, _), written) in right.parameters.iter().zip(types) {
                let (predicate, declared) = (right.name.text.clone(), name.span.to(written.span));
                if let &RustType::Declared(index) = item(&written.rust) {
                    let (of, predicate) =
                        (lowered.interface.types[index].name.clone(), predicate.clone());
                    keys.types.entry(index).or_insert(Keyed::ByType { of, predicate, declared });
                }
                keys.names.entry(&name.text).or_insert(Keyed::ByParameter { predicate, declared });
            }
        }
        keys
    }

    /// For each parameter that has no mark, the first key in it that no `requires` names.
    pub fn unnamed(&self, declaration: &'a Extern, signature: &'a Signature) -> Found {
        let named = named_parts(declaration, &self.tree.variants);
        let in_write = self.lowered.per_form_requirement(declaration).map(Keyed::InWrite);
        let parameters = signature.parameters.iter().zip(&declaration.unguarded_parameters);
        let unmarked = parameters.filter(|(_, mark)| mark.is_none());
        let found = unmarked.filter_map(|(Field { name, token, of }, _)| {
            let path = vec![Part::Field(name)];
            let mut search = Search { keys: self, named: &named, path, seen: HashSet::new() };
            let why = search.first_key(&of.rust, name, in_write.as_ref())?;
            let (name, parameter) = (declaration.name.text.clone(), name.clone());
            let warning = Warning::UnnamedKey { name, parameter, key: spelled(&search.path), why };
            Some((warning, Span::at(*token as usize).to(of.span)))
        });
        found.collect()
    }

    /// Why a value of this type and name is itself a key, in any extern.
    fn why(&self, of: &RustType, name: &str) -> Option<Keyed> {
        let by_type = match *of {
            RustType::Declared(index) => match &self.lowered.interface.types[index].name {
                name if name.ends_with("Id") => Some(Keyed::ByTypeName(name.clone())),
                _ => self.types.get(&index).cloned(),
            },
            RustType::Int(_) => self.names.get(name).cloned(),
            _ => None,
        };
        (name == "id" || name.ends_with("_id")).then_some(Keyed::ByName).or(by_type)
    }
}

impl<'a> Search<'a, '_> {
    /// Leaves the path at the key. `if_integer` is why an integer would be one here.
    fn first_key(
        &mut self,
        of: &'a RustType,
        name: &str,
        if_integer: Option<&Keyed>,
    ) -> Option<Keyed> {
        if self.named.contains(&self.path) || self.path.len() > TERM_DEPTH {
            return None;
        }
        let of = of.pointee();
        if let RustType::List(item) | RustType::Option(item) = of {
            return self.inside(Part::Item, |search| search.first_key(item, name, if_integer));
        }
        let as_integer = if_integer.filter(|_| matches!(of, RustType::Int(_)));
        self.keys.why(of, name).or(as_integer.cloned()).or_else(|| match of {
            RustType::Record(record) => self.among(&record.fields),
            &RustType::Declared(index) => self.in_declared(index),
            _ => of.parts().into_iter().enumerate().find_map(|(place, part)| {
                self.inside(Part::Place(place), |search| search.first_key(part, "", None))
            }),
        })
    }

    fn in_declared(&mut self, index: usize) -> Option<Keyed> {
        let next = self.named.range(self.path.clone()..).next();
        if !next.is_some_and(|named| named.starts_with(&self.path)) && !self.seen.insert(index) {
            return None;
        }
        match &self.keys.lowered.interface.types[index].definition {
            Definition::Struct(record) => self.among(&record.fields),
            Definition::Enum(variants) => variants.iter().find_map(|variant| {
                self.inside(Part::Field(&variant.name), |search| {
                    variant.fields.iter().find_map(|field| search.first_key(&field.rust, "", None))
                })
            }),
            _ => None,
        }
    }

    fn among(&mut self, fields: &'a [Field]) -> Option<Keyed> {
        fields.iter().find_map(|Field { name, of, .. }| {
            self.inside(Part::Field(name), |search| search.first_key(&of.rust, name, None))
        })
    }

    fn inside(
        &mut self,
        part: Part<'a>,
        search: impl FnOnce(&mut Self) -> Option<Keyed>,
    ) -> Option<Keyed> {
        self.path.push(part);
        let found = search(self);
        self.path.pop_if(|_| found.is_none());
        found
    }
}

/// What is inside all of its options and lists.
fn item(of: &RustType) -> &RustType {
    match of.pointee() {
        RustType::List(inner) | RustType::Option(inner) => item(inner),
        other => other,
    }
}

fn spelled(path: &Path) -> String {
    let parts = path.iter().map(|part| match part {
        Part::Field(name) => format!(".{name}"),
        Part::Place(place) => format!(".{place}"),
        Part::Item => "[…]".to_owned(),
    });
    parts.collect::<String>().split_off(1)
}
