//! Variables that are known to have some fields, as `r` is in `fun name(r) { r.name }`.
//!
//! Such a field *is* the field of whatever type solves the variable: the two are
//! made equal, shapes and all, so it can be written by `with` as well as read.
//! A variable's fields count as part of it. They never hold the variable itself,
//! and nothing in them has a higher level, so they are generic only if it is.

use smol_str::SmolStr;

use super::shape::Level;
use super::store::{Fields, Head, Node, Store, Type};
use super::unify::Mismatch;

const FILE_FIELDS: [(&str, Type); 3] =
    [("name", Type::STRING), ("size", Type::INT), ("type", Type::STRING)];

impl Store {
    /// The type of a field. A variable is given the field if it lacks it.
    pub(super) fn field(&mut self, of: Type, name: &SmolStr) -> Result<Type, Mismatch> {
        let root = self.root(of);
        let found = match self.node(root).clone() {
            Node::Variable { fields, .. } if let Some(known) = fields.get(name) => Some(known),
            Node::Variable { level, classes, fields } => {
                self.fuel.spend(fields.len())?;
                let field = self.variable_at(level);
                let fields = [&fields[..], &[(name.clone(), field)]].concat().into();
                self.constrain(root, level, classes, fields)?;
                Some(field)
            }
            Node::Built { head: Head::Record(names), parts, .. } => {
                names.binary_search(name).ok().map(|index| parts[index])
            }
            Node::Built { head: Head::File, .. } => {
                FILE_FIELDS.into_iter().find(|field| field.0 == name).map(|field| field.1)
            }
            _ => None,
        };
        found.ok_or_else(|| Mismatch::NoField(name.clone(), root))
    }

    pub(super) fn field_names(&self, of: Type) -> Vec<SmolStr> {
        match self.node(of) {
            Node::Built { head: Head::Record(names), .. } => names.to_vec(),
            Node::Built { head: Head::File, .. } => FILE_FIELDS.map(|field| field.0.into()).into(),
            _ => Vec::new(),
        }
    }

    pub(super) fn equate(&mut self, a: Type, b: Type) -> Result<(), Mismatch> {
        self.deeper(|store| store.flow(a, b).and_then(|()| store.flow(b, a)))
    }

    /// The fields of two `variables` that become one at `level`.
    pub(super) fn merged(
        &mut self,
        [first, second]: [&Fields; 2],
        variables: [Type; 2],
        level: Level,
    ) -> Result<Fields, Mismatch> {
        self.confine_fields(first, &variables, level)?;
        self.confine_fields(second, &variables, level)?;
        if first.is_empty() || second.is_empty() {
            return Ok(if first.is_empty() { second } else { first }.clone());
        }
        let mut all = first.to_vec();
        for (name, field) in second.iter() {
            match first.get(name) {
                Some(known) => self.equate(known, *field)?,
                None => all.push((name.clone(), *field)),
            }
        }
        Ok(all.into())
    }

    /// Lowers all that is in `fields` to `level`, and sees that none of `outside` is there.
    pub(super) fn confine_fields(
        &mut self,
        fields: &Fields,
        outside: &[Type],
        level: Level,
    ) -> Result<(), Mismatch> {
        self.fuel.spend(fields.len())?;
        fields.iter().try_for_each(|field| self.confine(field.1, outside, level))
    }

    pub(super) fn confine(
        &mut self,
        of: Type,
        outside: &[Type],
        level: Level,
    ) -> Result<(), Mismatch> {
        let root = self.root(of);
        match &mut self.nodes[root.index()] {
            _ if outside.contains(&root) => Err(Mismatch::Cycle),
            Node::Variable { level: own, fields, .. } => {
                *own = level.min(*own);
                if fields.is_empty() {
                    return Ok(());
                }
                let fields = fields.clone();
                self.deeper(|store| store.confine_fields(&fields, outside, level))
            }
            &mut Node::Built { head: Head::Page(shape), .. } => {
                self.shapes.confine(shape, level);
                Ok(())
            }
            Node::Built { parts, plain: false, .. } => {
                let parts = parts.clone();
                self.deeper(|store| {
                    parts.iter().try_for_each(|&part| store.confine(part, outside, level))
                })
            }
            Node::Built { .. } | Node::Same(_) => Ok(()),
        }
    }
}
