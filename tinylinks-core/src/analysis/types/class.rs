//! Constraints on type variables. They are tested when the variable is solved,
//! and copied with it, so a helper stays polymorphic in its content.

use super::shape::Shape;
use super::store::{Head, Node, Store, Type};
use super::unify::Mismatch;
use crate::diagnostic::Class;

#[derive(Clone, Copy, Default)]
pub(crate) struct Classes(u8);

impl Classes {
    pub fn has(self, class: Class) -> bool {
        self.0 >> class as u8 & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = Class> {
        use Class::*;
        [Data, Content, Attribute, Href, Action, OverriddenAction, Joinable]
            .into_iter()
            .filter(move |&class| self.has(class))
    }

    pub fn with(self, other: Classes) -> Classes {
        Classes(self.0 | other.0)
    }
}

impl Store {
    pub(super) fn require(&mut self, class: Class, of: Type) -> Result<(), Mismatch> {
        let root = self.root(of);
        let (head, parts) = match &mut self.nodes[root.index()] {
            Node::Variable { classes, .. } => {
                classes.0 |= 1 << class as u8;
                return Ok(());
            }
            Node::Built { plain: true, .. } if class == Class::Data => return Ok(()),
            Node::Built { head, parts, .. } => (head.clone(), parts.clone()),
            Node::Same(_) => return Ok(()),
        };
        match (class, head) {
            (Class::Data, Head::List | Head::Option | Head::Tuple)
            | (Class::Content, Head::List | Head::Option) => {
                self.deeper(|store| parts.iter().try_for_each(|&part| store.require(class, part)))
            }
            (Class::Href, Head::Page(shape)) => Ok(self.shapes.at_most(shape, Shape::Link)?),
            (Class::Action, Head::Page(shape)) => Ok(self.shapes.at_most(shape, Shape::AnyForm)?),
            (_, Head::String)
            | (Class::Joinable, Head::List)
            | (Class::Content, Head::Int | Head::Page(_)) => Ok(()),
            (Class::Joinable | Class::Content, _) => Err(Mismatch::Class(class, root)),
            (_, Head::Int | Head::Bool) => Ok(()),
            _ => Err(Mismatch::Class(class, root)),
        }
    }
}
