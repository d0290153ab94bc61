//! The types of a form's labels, and of what is posted to them.

use std::sync::Arc;

use smol_str::SmolStr;

use super::inference::{Inference, Typed};
use super::shape::Shape;
use super::store::{Head, Node, Store, Type};
use crate::code::{Count, Label, LabelItem, LabelKind, Operand, ParameterType, Scalar};
use crate::diagnostic::Site;
use crate::semantics::Domain;

impl Store {
    pub(super) fn of_label(&mut self, LabelKind { count, item }: &LabelKind) -> Type {
        let item = match item {
            LabelItem::File => Type::FILE,
            LabelItem::Plain(of) => self.of_scalar(of),
            LabelItem::Result(of) => self.build(Head::Result, [self.of_scalar(of), Type::STRING]),
            LabelItem::Broken => self.variable(),
        };
        match count {
            Count::One => item,
            Count::Optional => self.build(Head::Option, [item]),
            Count::Many => self.build(Head::List, [item]),
        }
    }

    fn of_scalar(&self, scalar: &Scalar) -> Type {
        match (scalar.declared, scalar.of) {
            (Some(index), _) => self.declared[index],
            (None, ParameterType::Bool) => Type::BOOL,
            (None, ParameterType::Int { .. }) => Type::INT,
            (None, _) => Type::STRING,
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
        let Node::Built { head, parts, .. } = self.node(of) else { return LabelKind::TEXT };
        let (count, item) = match head {
            Head::Bool => (Count::One, LabelItem::Plain(Scalar::BOOL)),
            Head::Option => (Count::Optional, LabelItem::File),
            Head::List if self.root(parts[0]) == Type::FILE => (Count::Many, LabelItem::File),
            Head::List => (Count::Many, LabelItem::Plain(Scalar::STRING)),
            _ => return LabelKind::TEXT,
        };
        LabelKind { count, item }
    }
}

impl Inference<'_> {
    /// Whether it is known by now to be a form that takes files.
    pub fn is_upload(&mut self, action: &Operand) -> bool {
        let action = self.value(action);
        let labels = self.store.labels(action.of).unwrap_or_default();
        labels.iter().any(Label::takes_files)
    }

    /// The form that takes these values. Where `form` is not known yet, the values decide the labels' types.
    pub fn posted(&mut self, form: Typed, names: &[SmolStr], values: &[Operand]) -> Shape {
        let known = self.store.labels(form.of).unwrap_or_default();
        let labels = names.iter().zip(values).map(|(name, value)| {
            let value = self.value(value);
            let label = match known.binary_search_by(|label| label.name.cmp(name)) {
                Ok(index) => known[index].clone(),
                Err(_) => self.likely_label(name, value.of),
            };
            let expected = self.store.of_label(&label.kind);
            self.expect(value, expected, Site::Field);
            label
        });
        Shape::form(&labels.collect::<Vec<_>>())
    }

    /// A value's type does not tell a label's field or its range, so one of the program's own is best.
    fn likely_label(&mut self, name: &SmolStr, of: Type) -> Label {
        let plain =
            Label { name: name.clone(), field: name.clone(), kind: self.store.label_for(of) };
        let forms = &self.program.code.functions;
        let all = || forms.iter().flat_map(|each| each.kind.labels()).filter(|it| it.name == *name);
        let is_known = !self.store.is_variable(of);
        let mut fits = |label: &&Label| {
            let its_type = self.store.of_label(&label.kind);
            label.kind == plain.kind || (is_known && self.store.fits(of, its_type))
        };
        all()
            .find(|label| **label == plain)
            .or_else(|| all().find(&mut fits))
            .unwrap_or(&plain)
            .clone()
    }
}
