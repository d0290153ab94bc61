//! The `html` errors that the syntax tree alone shows.

use std::collections::HashSet;

use super::Lowering;
use super::inside::Inside;
use super::markup::raw_text;
use crate::code::{Constant, Constructor, LabelKind};
use crate::diagnostic::{Html, nearest};
use crate::html::{
    AttributeRole, Content, Element, Encoding, attribute_role, is_attribute_name, is_tag_name,
    overrides_form,
};
use crate::syntax::ast::{Attribute, Block, Child, Expr, ExprKind, Join, Markup, Name};

impl Lowering<'_> {
    /// Whether it is fit to render. `tag` is in lower case.
    pub(super) fn check_element(&mut self, markup: &Markup, tag: &str, element: Element) -> bool {
        let before = self.reports.len();
        let tag_span = markup.tag.as_ref().map_or(markup.span, |name| name.span);
        if !is_tag_name(tag) {
            self.report(Html::BadName(tag.into()), tag_span);
        }
        let mut seen = HashSet::new();
        for attribute @ Attribute { name, .. } in &markup.attributes {
            let lower = name.text.to_ascii_lowercase();
            if !is_attribute_name(&lower) {
                self.report(Html::BadName(name.text.clone()), name.span);
            } else if attribute.literal().is_none() && attribute_role(tag, &lower).is_none() {
                self.report(Html::HoleInCodeAttribute(name.text.clone()), name.span);
            } else if markup.attributes.len() > 1 && !seen.insert(lower) {
                self.report(Html::AttributeTwice(name.text.clone()), name.span);
            }
        }
        match element.content {
            Content::Endless => self.report(Html::Plaintext, tag_span),
            Content::Raw | Content::Code => self.check_raw_text(markup, tag),
            Content::Text => {
                if let Some(inner) =
                    Inside::of(markup).elements.iter().find(|inner| inner.tag.is_some())
                {
                    self.report(Html::ElementInText(tag.into()), inner.span);
                }
            }
            _ if tag == "form" => self.check_no_inner_form(markup),
            _ => {}
        }
        self.reports.len() == before
    }

    fn check_raw_text(&mut self, markup: &Markup, tag: &str) {
        for child in &markup.children {
            if let Child::Hole(Block { span, .. }) | Child::Markup(Markup { span, .. }) = child {
                self.report(Html::NotLiteralText(tag.into()), *span);
            }
        }
        let (Some(text), Some(Child::Text(_, span))) = (raw_text(markup), markup.children.first())
        else {
            return;
        };
        let text = text.to_ascii_lowercase();
        if text.contains(&format!("</{tag}")) {
            self.report(Html::ClosesItself(tag.into()), *span);
        } else if tag == "script"
            && text.split_once("<!--").is_some_and(|(_, rest)| rest.contains("<script"))
        {
            self.report(Html::NeverCloses, *span);
        }
    }

    fn check_no_inner_form(&mut self, form: &Markup) {
        let inside = Inside::of(form);
        let elements =
            inside.elements.iter().filter(|inner| inner.is("form")).map(|inner| inner.span);
        for span in elements.chain(inside.bare_forms) {
            self.report(Html::FormInForm, span);
        }
    }

    /// Checks a `<form>` whose `action` is `hole`, and says what that may take.
    pub(super) fn check_action(&mut self, markup: &Markup, hole: &Block) -> AttributeRole {
        let inside = Inside::of(markup);
        let (action, enctype) = (hole.only().map(|expr| &expr.kind), markup.attribute("enctype"));
        let encoding = enctype.and_then(Attribute::literal).and_then(Encoding::named);
        let is_its_own = match action {
            Some(ExprKind::Form(labels, _)) => {
                encoding == Some(Encoding::of_labels(labels.iter().map(|label| label.1)))
            }
            _ => encoding.is_some(),
        };
        let is_post = |method: &str| method.eq_ignore_ascii_case("post");
        let method = markup.attribute("method");
        let mut inner = inside.elements.iter().flat_map(|element| &element.attributes);
        let overriding = method
            .filter(|method| !method.literal().is_some_and(is_post))
            .or(enctype.filter(|_| !is_its_own))
            .or_else(|| {
                inner.find(|each| {
                    overrides_form(&each.name.text.to_ascii_lowercase(), each.literal())
                })
            });
        match (action, overriding) {
            (Some(ExprKind::Form(..)), Some(Attribute { name, .. })) => {
                self.report(Html::Overridden(Some(name.text.clone())), name.span);
            }
            (Some(ExprKind::Form(labels, _)), None) => self.check_fields(labels, &inside),
            (_, Some(_)) => return AttributeRole::OverriddenForm,
            (_, None) => {}
        }
        self.watch_form(markup, hole, inside);
        AttributeRole::Form { has_method: method.is_some(), encoding }
    }

    fn check_fields(&mut self, labels: &[(Name, LabelKind)], inside: &Inside) {
        let is_field = |element: &&&Markup| {
            ["input", "select", "textarea", "button"].iter().any(|tag| element.is(tag))
        };
        let names =
            inside.elements.iter().filter(is_field).filter_map(|field| field.attribute("name"));
        let names: Option<Vec<&str>> = names.map(Attribute::literal).collect();
        let Some(names) = names.filter(|_| !inside.has_holes) else { return };
        let named: HashSet<_> = names.iter().collect();
        if let Some((label, _)) =
            labels.iter().find(|label| !named.contains(&label.0.text.as_str()))
        {
            let near = nearest(&label.text, names.iter().copied());
            self.report(Html::LabelWithoutField { label: label.text.clone(), near }, label.span);
        }
    }

    /// Checks the names of an `Elem(tag, attributes, children)` that are literals.
    pub(super) fn check_elem(&mut self, fields: &[Expr]) {
        let [tag_expr, attributes, children] = fields else { return };
        let tag = literal(tag_expr).map(str::to_ascii_lowercase);
        if let Some(tag) = &tag {
            let problem = match Element::named(tag).content {
                _ if !is_tag_name(tag) => Some(Html::BadName(tag.into())),
                Content::Code => Some(Html::CodeThroughElem(tag.into())),
                Content::Endless => Some(Html::Plaintext),
                Content::Void | Content::Raw if !items(children).is_empty() => {
                    Some(Html::TakesNoChildren(tag.into()))
                }
                _ => None,
            };
            problem.into_iter().for_each(|problem| self.report(problem, tag_expr.span));
        }
        for pair in items(attributes) {
            let ExprKind::Construct(Constructor::Tuple, pair) = &pair.kind else { continue };
            let Some(name) = literal(&pair[0]) else { continue };
            if !is_attribute_name(name) {
                self.report(Html::BadName(name.into()), pair[0].span);
            } else if attribute_role(tag.as_deref().unwrap_or_default(), &name.to_ascii_lowercase())
                .is_none()
            {
                self.report(Html::CodeThroughElem(name.into()), pair[0].span);
            }
        }
    }
}

fn literal(expr: &Expr) -> Option<&str> {
    match &expr.kind {
        ExprKind::Constant(Constant::Str(text)) => Some(text),
        ExprKind::Construct(Constructor::String, fields) => literal(&fields[0]),
        _ => None,
    }
}

/// The items that a list is seen to have.
fn items(list: &Expr) -> Vec<&Expr> {
    match &list.kind {
        ExprKind::Construct(Constructor::List, all) => all.iter().collect(),
        ExprKind::Construct(Constructor::Cons, fields) => {
            [vec![&fields[0]], items(&fields[1])].concat()
        }
        ExprKind::Joins(joined, last) => {
            let before = joined.iter().flat_map(|(item, join)| match join {
                Join::Cons => vec![item],
                Join::Append => items(item),
            });
            before.chain(items(last)).collect()
        }
        _ => Vec::new(),
    }
}
