//! The types of a form's labels, and of what is posted to them.

use std::sync::Arc;

use smol_str::SmolStr;

use super::inference::{Inference, Typed};
use super::shape::Shape;
use super::store::{Head, Node, Store, Type};
use crate::code::{Label, LabelKind, Operand};
use crate::diagnostic::Site;
use crate::semantics::Domain;

impl Store {
    pub(super) fn of_label(&mut self, kind: LabelKind) -> Type {
        match kind {
            LabelKind::Text => Type::STRING,
            LabelKind::Bool => Type::BOOL,
            LabelKind::Texts => self.build(Head::List, [Type::STRING]),
            LabelKind::File => self.build(Head::Option, [Type::FILE]),
            LabelKind::Files => self.build(Head::List, [Type::FILE]),
        }
    }

    /// Those of the only form that is known to flow into this type.
    pub(super) fn labels(&self, of: Type) -> Option<Arc<[Label]>> {
        let Node::Built { head: Head::Page(shape), .. } = self.inside_options(of) else {
            return None;
        };
        if let Shape::Form(labels) = self.shapes.lower(*shape) {
            Some(labels.clone())
        } else {
            None
        }
    }

    /// The label that a value of this type is most likely meant for.
    fn label_for(&self, of: Type) -> LabelKind {
        let Node::Built { head, parts, .. } = self.node(of) else { return LabelKind::Text };
        match head {
            Head::Bool => LabelKind::Bool,
            Head::Option => LabelKind::File,
            Head::List if self.root(parts[0]) == Type::FILE => LabelKind::Files,
            Head::List => LabelKind::Texts,
            _ => LabelKind::Text,
        }
    }
}

impl Inference<'_> {
    /// Whether it is known by now to be a form that takes files.
    pub fn is_upload(&mut self, action: &Operand) -> bool {
        let action = self.value(action);
        let labels = self.store.labels(action.of).unwrap_or_default();
        labels.iter().any(|label| label.kind.takes_files())
    }

    /// The form that takes these values. Where `form` is not known yet, the values decide the labels' types.
    pub fn posted(&mut self, form: Typed, names: &[SmolStr], values: &[Operand]) -> Shape {
        let known = self.store.labels(form.of).unwrap_or_default();
        let labels = names.iter().zip(values).map(|(name, value)| {
            let value = self.value(value);
            let kind = match known.binary_search_by(|label| label.name.cmp(name)) {
                Ok(index) => known[index].kind,
                Err(_) => self.store.label_for(value.of),
            };
            let expected = self.store.of_label(kind);
            self.expect(value, expected, Site::Field);
            Label { name: name.clone(), kind }
        });
        Shape::form(&labels.collect::<Vec<_>>())
    }
}
