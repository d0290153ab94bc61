//! The errors of a `<form>` that the syntax tree alone shows.

use std::collections::HashSet;

use smol_str::SmolStr;

use crate::diagnostic::{Html, nearest};
use crate::html::{AttributeRole, Encoding, FORM_ATTRIBUTES, overrides_form, sends_utf8};
use crate::lower::Lowering;
use crate::syntax::ast::{Attribute, Block, ExprKind, Input, Markup, Name};
use crate::syntax::visible_children::VisibleChildren;

/// A field anywhere in the program can be tied to a form with `form=`, so labels are judged last.
#[derive(Default)]
pub(crate) struct Ties {
    /// The `form` and the `name` of each such field.
    fields: HashSet<(Spelled, Spelled)>,
    forms: Vec<Unmatched>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Spelled {
    As(SmolStr),
    Computed,
}

impl From<Option<&str>> for Spelled {
    fn from(literal: Option<&str>) -> Spelled {
        literal.map_or(Spelled::Computed, |text| Spelled::As(text.into()))
    }
}

/// The labels of a form that have no field inside it.
struct Unmatched {
    id: Option<Spelled>,
    labels: Vec<Name>,
    /// The names of the fields that it does have.
    names: Vec<SmolStr>,
}

impl Ties {
    pub fn add(&mut self, form: Spelled, name: Spelled) {
        self.fields.insert((form, name));
    }

    fn may_fill(&self, id: &Spelled, label: &SmolStr) -> bool {
        let names = [Spelled::As(label.clone()), Spelled::Computed];
        if *id == Spelled::Computed {
            return self.fields.iter().any(|(_, name)| names.contains(name));
        }
        let has = |form: &Spelled| {
            names.iter().any(|name| self.fields.contains(&(form.clone(), name.clone())))
        };
        has(id) || has(&Spelled::Computed)
    }
}

/// A custom element, which has a `-` in its name, can take part in a form.
fn can_be_field(element: &Markup) -> bool {
    ["input", "select", "textarea", "button"].iter().any(|tag| element.is(tag))
        || element.tag.as_ref().is_some_and(|tag| tag.text.contains('-'))
}

impl Lowering<'_> {
    pub fn check_no_inner_form(&mut self, form: &Markup) {
        let inside = VisibleChildren::of(form);
        let elements =
            inside.elements.iter().filter(|inner| inner.is("form")).map(|inner| inner.span);
        for span in elements.chain(inside.bare_forms) {
            self.report(Html::FormInForm, span);
        }
    }

    /// Checks a `<form>` whose attribute `name` is `hole`, and says what that may take.
    pub fn check_action(&mut self, markup: &Markup, name: &str, hole: &Block) -> AttributeRole {
        let inside = VisibleChildren::of(markup);
        let (action, enctype) = (hole.only().map(|expr| &expr.kind), markup.attribute("enctype"));
        let encoding = enctype.and_then(Attribute::literal).and_then(Encoding::named);
        let is_its_own = match action {
            Some(ExprKind::Form { labels, .. }) => {
                encoding == Some(Encoding::of_form(labels.iter().map(Input::takes_files)))
            }
            _ => encoding.is_some(),
        };
        let is_post = |method: &str| method.eq_ignore_ascii_case("post");
        let method = markup.attribute("method");
        let charset = markup
            .attribute("accept-charset")
            .filter(|charset| charset.literal().is_some_and(|text| !sends_utf8(text)));
        // A form in `hx-post` writes the `action` too.
        let mut rivals = FORM_ATTRIBUTES.iter().filter(|&&other| name != "action" && other != name);
        let mut inner = inside.elements.iter().flat_map(|element| &element.attributes);
        let overriding = method
            .filter(|method| !method.literal().is_some_and(is_post))
            .or(enctype.filter(|_| !is_its_own))
            .or(charset)
            .or_else(|| rivals.find_map(|other| markup.attribute(other)))
            .or_else(|| inner.find(|each| overrides_form(&each.name.text, each.literal())));
        match (action, overriding) {
            (Some(ExprKind::Form { .. }), Some(Attribute { name, .. })) => {
                let is_charset = name.text.eq_ignore_ascii_case("accept-charset");
                let problem = if is_charset {
                    Html::Charset
                } else {
                    Html::Overridden(Some(name.text.clone()))
                };
                self.report(problem, name.span);
            }
            (Some(ExprKind::Form { labels, .. }), None) => {
                self.check_fields(markup, labels, &inside)
            }
            (_, Some(_)) => return AttributeRole::OverriddenForm,
            (_, None) => {}
        }
        AttributeRole::Form { has_method: method.is_some(), encoding }
    }

    fn check_fields(&mut self, form: &Markup, labels: &[Input], inside: &VisibleChildren) {
        let fields = inside.elements.iter().filter(|element| can_be_field(element));
        let names = fields.filter_map(|field| field.attribute("name"));
        let names: Option<Vec<&str>> = names.map(Attribute::literal).collect();
        let Some(names) = names.filter(|_| !inside.has_holes) else { return };
        let named: HashSet<_> = names.iter().collect();
        let labels = labels.iter().map(|label| &label.field);
        self.ties.forms.push(Unmatched {
            id: form.attribute("id").map(|id| id.literal().into()),
            labels: labels.filter(|label| !named.contains(&label.text.as_str())).cloned().collect(),
            names: names.iter().map(|&name| name.into()).collect(),
        });
    }

    pub fn note_tie(&mut self, element: &Markup) {
        if let (Some(form), Some(name)) = (element.attribute("form"), element.attribute("name"))
            && can_be_field(element)
        {
            self.ties.add(form.literal().into(), name.literal().into());
        }
    }

    /// Call it once all markup has been lowered.
    pub fn check_labels(&mut self) {
        for Unmatched { id, labels, names } in std::mem::take(&mut self.ties.forms) {
            let is_tied =
                |label: &Name| id.as_ref().is_some_and(|id| self.ties.may_fill(id, &label.text));
            if let Some(Name { text, span }) = labels.into_iter().find(|label| !is_tied(label)) {
                let near = nearest(&text, names.iter().map(SmolStr::as_str));
                self.report(Html::LabelWithoutField { label: text, near }, span);
            }
        }
    }
}
