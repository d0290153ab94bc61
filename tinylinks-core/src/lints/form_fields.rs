//! `missing_field` and `label_type`: the fields of a `<form action={…}>`, held against its labels.

use smol_str::SmolStr;

use super::subject::{Found, Subject};
use crate::code::{Count, Label, LabelItem, Scalar, Span};
use crate::diagnostic::{Sends, Unsent, Warning, nearest};
use crate::syntax::ast::{Attribute, AttributeValue, ExprKind, Markup};
use crate::syntax::visible_children::{Place, VisibleChildren};

pub(super) fn check(subject: &Subject) -> Found {
    let forms = subject.elements.iter().filter(|element| element.is("form"));
    forms.filter_map(|form| check_form(form, subject)).flatten().collect()
}

/// A helper that dresses any form has no labels to check.
fn check_form(form: &Markup, subject: &Subject) -> Option<Found> {
    let AttributeValue::Hole(hole) = &form.action()?.value else { return None };
    let action = hole.result.as_deref()?;
    let labels = subject.type_at(action.span)?.labels()?;
    let written = if let ExprKind::Form { labels, .. } = &action.kind { &labels[..] } else { &[] };
    let fields = Fields::of(form, subject);
    let found = labels.iter().filter_map(|label| {
        let written = written.iter().find(|written| written.name.text == label.name);
        Some((fields.warning(label, &labels)?, written.map_or(action.span, |it| it.field.span)))
    });
    Some(found.collect())
}

pub(super) struct Fields {
    seen: Vec<FormField>,
    /// Not if a name is computed, a hole may hold markup, or fields elsewhere can name the form's `id`.
    pub are_all: bool,
}

struct FormField {
    name: SmolStr,
    span: Span,
    unsent: Option<Unsent>,
    sends: Option<Sends>,
    place: Place,
}

impl FormField {
    fn of(element: &Markup, name: &str, place: Place) -> FormField {
        let literal = |attribute| element.attribute(attribute).and_then(Attribute::literal);
        let is_input = |wanted: &str| {
            element.is("input")
                && literal("type").is_some_and(|own| own.eq_ignore_ascii_case(wanted))
        };
        let unsent =
            [(literal("disabled").is_some(), Unsent::Disabled), (is_input("image"), Unsent::Image)];
        let sends = [
            (is_input("checkbox"), Sends::Checkboxes),
            (is_input("file"), Sends::File),
            (element.is("select") && literal("multiple").is_some(), Sends::Options),
        ];
        FormField {
            name: name.into(),
            span: element.span,
            unsent: unsent.into_iter().find_map(|(holds, why)| holds.then_some(why)),
            sends: sends.into_iter().find_map(|(holds, what)| holds.then_some(what)),
            place,
        }
    }
}

impl Fields {
    pub fn of(form: &Markup, subject: &Subject) -> Fields {
        let VisibleChildren { elements, places, unseen, .. } = VisibleChildren::of(form);
        let is_text = |&hole: &Span| subject.type_at(hole).is_some_and(|of| of.is_never_markup());
        let are_all = form.attribute("id").is_none() && unseen.iter().all(is_text);
        let mut fields = Fields { seen: Vec::new(), are_all };
        for (element, place) in elements.into_iter().zip(places) {
            match element.attribute("name").map(Attribute::literal) {
                Some(Some(name)) => fields.seen.push(FormField::of(element, name, place)),
                Some(None) => fields.are_all = false,
                None => {}
            }
        }
        fields
    }

    pub fn has(&self, name: &str) -> bool {
        self.seen.iter().any(|field| field.name == name)
    }

    fn warning(
        &self,
        Label { field: name, kind, .. }: &Label,
        labels: &[Label],
    ) -> Option<Warning> {
        let label = name.clone();
        let (sent, unsent): (Vec<_>, Vec<_>) = self
            .seen
            .iter()
            .filter(|field| field.name == *name)
            .partition(|field| field.unsent.is_none());
        if sent.is_empty() && self.are_all {
            return Some(match unsent.first() {
                Some(field) => Warning::NeverSent { label, why: field.unsent?, field: field.span },
                None => {
                    let names = self.seen.iter().map(|field| field.name.as_str());
                    let spare =
                        names.filter(|name| labels.iter().all(|label| label.field != *name));
                    Warning::NoField { label, near: nearest(name, spare) }
                }
            });
        }
        let is_checkbox = |field: &FormField| field.sends == Some(Sends::Checkboxes);
        let sends_more = |&(index, field): &(usize, &&FormField)| match field.sends {
            Some(Sends::Checkboxes) if !field.place.is_repeated => sent[..index]
                .iter()
                .any(|other| is_checkbox(other) && !other.place.excludes(&field.place)),
            other => other.is_some(),
        };
        let takes_one_text = kind.count != Count::Many
            && ![LabelItem::File, LabelItem::Plain(Scalar::BOOL)].contains(&kind.item);
        let (_, field) = sent.iter().enumerate().filter(|_| takes_one_text).find(sends_more)?;
        let item = kind.item.to_string();
        Some(Warning::TakesOneText { label, item, sends: field.sends?, field: field.span })
    }
}
