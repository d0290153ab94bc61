//! Constraints on type variables. They are tested when the variable is solved,
//! and copied with it, so a helper stays polymorphic in its content.

use super::classes::Classes;
use super::shape::{Level, Shape};
use super::store::{Fields, Head, Node, Store, Type};
use super::unify::Mismatch;
use crate::diagnostic::Class;

impl Store {
    pub(super) fn require(&mut self, class: Class, of: Type) -> Result<(), Mismatch> {
        use Class::*;

        let root = self.root(of);
        let (head, parts) = match self.node(root).clone() {
            Node::Variable { level, classes, fields } => {
                return self.constrain(root, level, classes.with(&[class]), fields);
            }
            Node::Built { plain: true, .. } if class == Data => return Ok(()),
            Node::Built { head, parts, .. } => (head, parts),
            Node::Same(_) => return Ok(()),
        };
        match (class, head) {
            (
                Data | Json,
                Head::List | Head::Option | Head::Tuple | Head::Record(_) | Head::Result,
            )
            | (Content, Head::List | Head::Option)
            | (Attribute | Href | Action | OverriddenAction, Head::Option) => {
                self.deeper(|store| parts.iter().try_for_each(|&part| store.require(class, part)))
            }
            (Data, Head::Newtype(_)) => Ok(()),
            (_, Head::Newtype(_)) if class != Joinable => {
                self.require(class, parts[0]).map_err(|_| Mismatch::Class(class, root))
            }
            (Href | Destination, Head::Page(shape)) => {
                Ok(self.shapes.at_most(shape, Shape::Link)?)
            }
            (Action, Head::Page(shape)) => Ok(self.shapes.at_most(shape, Shape::AnyForm)?),
            (Body, Head::Page(shape)) => Ok(self.shapes.at_most(shape, Shape::Xml)?),
            (Json, Head::Enum(name)) if !self.holding_files.contains(&name) => Ok(()),
            (Json, Head::String | Head::Int | Head::Text(_) | Head::Bool | Head::Unit)
            | (Body, Head::File)
            | (Content, Head::String | Head::Int | Head::Text(_) | Head::Page(_))
            | (
                Attribute | Href | Action | OverriddenAction,
                Head::String | Head::Int | Head::Text(_) | Head::Bool,
            )
            | (Destination, Head::String | Head::Text(_))
            | (Printable, Head::String | Head::Int | Head::Text(_))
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
        let is_other = |class: &&Class| {
            !matches!(class, Class::Data | Class::Record | Class::Json | Class::Body)
        };
        if !fields.is_empty()
            && let Some(&class) = classes.all().iter().find(is_other)
        {
            let record = self.add(Node::Variable { level, classes: Classes::NONE, fields });
            return Err(Mismatch::Class(class, record));
        }
        self.nodes[root.index()] = Node::Variable { level, classes, fields };
        Ok(())
    }

    /// Once inference is over, what has only been ordered is a number, and a string if no number would do.
    pub(in crate::analysis) fn settle_orders(&mut self) {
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
