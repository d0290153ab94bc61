//! The paper's `mgu`, with a direction.
//!
//! [`Store::flow`] makes two types equal in all but the shapes of their pages,
//! which it joins by edges. A variable is solved with a copy that has shapes of
//! its own, so a link that is put beside `xml` is still a link elsewhere.

use smol_str::SmolStr;

use super::shape::{Conflict, Level, Shape};
use super::store::{Head, Node, Store, Type};
use crate::diagnostic::Class;
use crate::limits::Exhausted;

pub(super) enum Mismatch {
    Heads,
    /// The type would have to hold itself.
    Cycle,
    Shapes(Conflict),
    /// With the part of the type that is not in the class.
    Class(Class, Type),
    /// With the type that lacks it.
    NoField(SmolStr, Type),
    /// Two records that have other fields.
    Fields(Type, Type),
    Exhausted,
}

impl From<Exhausted> for Mismatch {
    fn from(_: Exhausted) -> Self {
        Mismatch::Exhausted
    }
}

impl From<Conflict> for Mismatch {
    fn from(conflict: Conflict) -> Self {
        Mismatch::Shapes(conflict)
    }
}

impl Store {
    /// A value of the type `from` is used as one of the type `to`.
    pub(super) fn flow(&mut self, from: Type, to: Type) -> Result<(), Mismatch> {
        let (from, to) = (self.root(from), self.root(to));
        if from == to {
            return Ok(());
        }
        match (self.node(from).clone(), self.node(to).clone()) {
            (
                Node::Variable { level, classes, fields },
                Node::Variable { level: other, classes: more, fields: others },
            ) => {
                // The older one stays the root, which keeps chains short.
                let (root, child, level) = (from.min(to), from.max(to), level.min(other));
                let fields = self.merged([&fields, &others], [from, to], level)?;
                self.constrain(root, level, classes.with(more.all()), fields)?;
                self.nodes[child.index()] = Node::Same(root);
                Ok(())
            }
            (Node::Variable { .. }, _) => self.solve(from, to).and_then(|()| self.flow(from, to)),
            (_, Node::Variable { .. }) => self.solve(to, from).and_then(|()| self.flow(from, to)),
            (Node::Built { head, parts, .. }, Node::Built { head: other, parts: others, .. }) => {
                self.deeper(|store| match (head, other) {
                    (Head::Page(from), Head::Page(to)) => Ok(store.shapes.flow(from, to)?),
                    (Head::Fun(_), Head::Fun(_)) => {
                        store.flow(others[0], parts[0])?;
                        store.flow(parts[1], others[1])
                    }
                    (head, other) if head == other && parts.len() == others.len() => {
                        parts.iter().zip(&*others).try_for_each(|(&from, &to)| store.flow(from, to))
                    }
                    (Head::Record(_), Head::Record(_)) => Err(Mismatch::Fields(from, to)),
                    _ => Err(Mismatch::Heads),
                })
            }
            _ => Err(Mismatch::Heads),
        }
    }

    fn solve(&mut self, variable: Type, like: Type) -> Result<(), Mismatch> {
        let Node::Variable { level, classes, fields } = self.node(variable).clone() else {
            return Ok(());
        };
        let copy = self.copy_for(variable, level, like)?;
        for (name, wanted) in fields.iter() {
            let field = self.field(copy, name)?;
            self.equate(field, *wanted)?;
        }
        for &class in classes.all() {
            self.require(class, copy)?;
        }
        self.nodes[variable.index()] = Node::Same(copy);
        Ok(())
    }

    /// `like` with fresh shapes. Also the occurs check, and lowers its variables to `level`.
    fn copy_for(&mut self, variable: Type, level: Level, like: Type) -> Result<Type, Mismatch> {
        let root = self.root(like);
        match self.nodes[root.index()].clone() {
            Node::Variable { .. } => self.confine(root, &[variable], level).map(|()| root),
            Node::Built { head: Head::Page(_), .. } => {
                let shape = self.shapes.at_least(Shape::Nothing, level);
                Ok(self.build(Head::Page(shape), []))
            }
            _ => self.map_parts(root, |store, part| store.copy_for(variable, level, part)),
        }
    }

    /// `root` with each part replaced, or itself if none changes.
    pub(super) fn map_parts<E: From<Exhausted>>(
        &mut self,
        root: Type,
        mut map: impl FnMut(&mut Store, Type) -> Result<Type, E>,
    ) -> Result<Type, E> {
        let Node::Built { head, parts, plain: false } = self.nodes[root.index()].clone() else {
            return Ok(root);
        };
        self.fuel.spend(parts.len())?;
        let mapped: Vec<Type> = self
            .deeper(|store| parts.iter().map(|&part| map(store, part)).collect::<Result<_, E>>())?;
        let unchanged = mapped.iter().zip(&*parts).all(|(&new, &old)| new == self.root(old));
        Ok(if unchanged { root } else { self.build(head, mapped) })
    }
}
