//! Constraints on type variables. They are tested when the variable is solved,
//! and copied with it, so a helper stays polymorphic in its content.

use super::fields::Fields;
use super::shape::Shape;
use super::store::{Head, Level, Node, Store, Type};
use super::unify::Mismatch;
use crate::diagnostic::Class;

#[derive(Clone, Copy, Default)]
pub(crate) struct Classes(u16);

impl Classes {
    pub fn has(self, class: Class) -> bool {
        self.0 >> class as u8 & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = Class> {
        use Class::*;
        [
            Data,
            Content,
            Attribute,
            Href,
            Action,
            OverriddenAction,
            Joinable,
            Ordered,
            Record,
            Destination,
        ]
        .into_iter()
        .filter(move |&class| self.has(class))
    }

    /// Whether all that is in them is data.
    pub fn are_data(self) -> bool {
        [Class::Data, Class::Attribute, Class::Ordered].into_iter().any(|class| self.has(class))
    }

    pub fn with(self, other: Classes) -> Classes {
        Classes(self.0 | other.0)
    }
}

impl Store {
    pub(super) fn require(&mut self, class: Class, of: Type) -> Result<(), Mismatch> {
        use Class::*;

        let root = self.root(of);
        let (head, parts) = match self.node(root).clone() {
            Node::Variable { level, classes, fields } => {
                return self.constrain(
                    root,
                    level,
                    classes.with(Classes(1 << class as u8)),
                    fields,
                );
            }
            Node::Built { plain: true, .. } if class == Data => return Ok(()),
            Node::Built { head, parts, .. } => (head, parts),
            Node::Same(_) => return Ok(()),
        };
        match (class, head) {
            (Data, Head::List | Head::Option | Head::Tuple | Head::Record(_) | Head::Result)
            | (Content, Head::List | Head::Option)
            | (Attribute | Href | Action | OverriddenAction, Head::Option) => {
                self.deeper(|store| parts.iter().try_for_each(|&part| store.require(class, part)))
            }
            (Href | Destination, Head::Page(shape)) => {
                Ok(self.shapes.at_most(shape, Shape::Link)?)
            }
            (Action, Head::Page(shape)) => Ok(self.shapes.at_most(shape, Shape::AnyForm)?),
            (Content, Head::String | Head::Int | Head::Text(_) | Head::Page(_))
            | (
                Attribute | Href | Action | OverriddenAction,
                Head::String | Head::Int | Head::Text(_) | Head::Bool,
            )
            | (Destination, Head::String | Head::Text(_))
            | (Joinable, Head::String | Head::List)
            | (Ordered, Head::String | Head::Int)
            | (Record, Head::Record(_)) => Ok(()),
            _ => Err(Mismatch::Class(class, root)),
        }
    }

    /// What an attribute makes of a value of this type, if it has one.
    pub(super) fn inside_options(&self, mut of: Type) -> &Node {
        while let Node::Built { head: Head::Option, parts, .. } = self.node(of) {
            of = parts[0];
        }
        self.node(of)
    }

    /// Makes `root` such a variable, unless nothing with fields is in those classes.
    pub(super) fn constrain(
        &mut self,
        root: Type,
        level: Level,
        classes: Classes,
        fields: Fields,
    ) -> Result<(), Mismatch> {
        let is_other = |class: &Class| !matches!(class, Class::Data | Class::Record);
        if !fields.is_empty()
            && let Some(class) = classes.iter().find(is_other)
        {
            let record = self.add(Node::Variable { level, classes: Classes::default(), fields });
            return Err(Mismatch::Class(class, record));
        }
        self.nodes[root.index()] = Node::Variable { level, classes, fields };
        Ok(())
    }

    /// Once inference is over, what has only been ordered is a number, and a string if no number would do.
    pub(super) fn settle_orders(&mut self) {
        for node in &mut self.nodes {
            if let Node::Variable { classes, .. } = *node
                && classes.has(Class::Ordered)
            {
                let is_text = classes.has(Class::Joinable) || classes.has(Class::Destination);
                *node = Node::Same(if is_text { Type::STRING } else { Type::INT });
            }
        }
    }
}
