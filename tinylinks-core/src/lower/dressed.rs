//! The fields of a `<form action={…}>`, to be held against its labels once types have shown what those are.

use smol_str::SmolStr;

use super::Lowering;
use super::inside::{Inside, Place};
use crate::code::{Label, LabelKind, Span};
use crate::diagnostic::{Report, Sends, Unsent, Warning, nearest};
use crate::syntax::ast::{Attribute, Block, Expr, ExprKind, Markup, Name};

/// Each span is that of a value whose variable is in [`Lowered::watched`](super::Lowered::watched).
#[derive(Debug)]
pub(crate) struct DressedForm {
    pub action: Span,
    /// The values in its holes that might be markup with more fields.
    pub unseen: Vec<Span>,
    /// Its labels, if they are written in the `action`.
    labels: Vec<Name>,
    fields: Vec<FormField>,
    /// Whether a field's name is computed, or fields elsewhere can be tied to the form by its `id`.
    may_have_others: bool,
}

#[derive(Debug)]
struct FormField {
    name: SmolStr,
    span: Span,
    unsent: Option<Unsent>,
    sends: Option<Sends>,
    place: Place,
}

impl Lowering<'_> {
    /// Call it before the action and the children are lowered.
    pub(super) fn watch_form(&mut self, form: &Markup, action: &Block, inside: Inside) {
        let Some(Expr { kind, span: action }) = action.result.as_deref() else { return };
        let labels = match kind {
            ExprKind::Form(labels, _) => labels.iter().map(|label| label.0.clone()).collect(),
            _ => Vec::new(),
        };
        let (mut fields, mut may_have_others) = (Vec::new(), form.attribute("id").is_some());
        for (element, place) in inside.elements.into_iter().zip(inside.places) {
            match element.attribute("name").map(Attribute::literal) {
                Some(Some(name)) => fields.push(FormField::of(element, name, place)),
                Some(None) => may_have_others = true,
                None => {}
            }
        }
        self.out.watched.extend(inside.unseen.iter().chain([action]).map(|&span| (span, None)));
        let unseen = inside.unseen;
        self.out.forms.push(DressedForm {
            action: *action,
            unseen,
            labels,
            fields,
            may_have_others,
        });
    }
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

impl DressedForm {
    /// `holes_are_text` if none of the `unseen` values can be markup.
    pub fn warnings(&self, labels: &[Label], holes_are_text: bool) -> Vec<Report> {
        let sees_all = holes_are_text && !self.may_have_others;
        let warned = labels.iter().filter_map(|label| {
            let written = self.labels.iter().find(|written| written.text == label.name);
            let warning = self.warning(label, labels, sees_all)?;
            Some(Report::new(warning, written.map_or(self.action, |written| written.span)))
        });
        warned.collect()
    }

    fn warning(
        &self,
        Label { name, kind }: &Label,
        labels: &[Label],
        sees_all: bool,
    ) -> Option<Warning> {
        let label = name.clone();
        let (sent, unsent): (Vec<_>, Vec<_>) = self
            .fields
            .iter()
            .filter(|field| field.name == *name)
            .partition(|field| field.unsent.is_none());
        if sent.is_empty() && sees_all {
            return Some(match unsent.first() {
                Some(field) => Warning::NeverSent { label, why: field.unsent?, field: field.span },
                None => {
                    let names = self.fields.iter().map(|field| field.name.as_str());
                    let spare = names.filter(|name| labels.iter().all(|label| label.name != *name));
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
        let (_, field) =
            sent.iter().enumerate().filter(|_| *kind == LabelKind::Text).find(sends_more)?;
        Some(Warning::TakesOneString { label, sends: field.sends?, field: field.span })
    }
}
