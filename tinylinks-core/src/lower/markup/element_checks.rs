//! The errors of one element, as a literal or as an `Elem`.

use std::collections::HashSet;

use super::form_checks::Spelled;
use crate::code::Constructor;
use crate::diagnostic::Html;
use crate::html::{Content, Context, Element, attribute_role, is_attribute_name, is_tag_name};
use crate::lower::Lowering;
use crate::syntax::ast::{Attribute, Block, Child, Expr, ExprKind, Markup};
use crate::syntax::visible_children::VisibleChildren;

impl Lowering<'_> {
    /// Whether it is fit to render. `tag` is in lower case.
    pub fn check_element(&mut self, markup: &Markup, tag: &str, element: Element) -> bool {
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
        self.note_tie(markup);
        match element.content {
            Content::Endless => self.report(Html::Plaintext, tag_span),
            Content::Raw | Content::Code => self.check_raw_text(markup, tag),
            Content::Text => {
                if let Some(inner) =
                    VisibleChildren::of(markup).elements.iter().find(|inner| inner.tag.is_some())
                {
                    self.report(Html::ElementInText(tag.into()), inner.span);
                }
            }
            _ if matches!(tag, "svg" | "math" | "noscript") => {
                self.check_placement(markup, Context::default().enter_html(tag))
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
        let (Some(text), Some(Child::Text(_, span))) = (markup.raw_text(), markup.children.first())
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

    /// Checks the names of an `Elem(tag, attributes, children)` that are literals.
    pub fn check_elem(&mut self, fields: &[Expr]) {
        let [tag_expr, attributes, children] = fields else { return };
        let tag = tag_expr.literal().map(str::to_ascii_lowercase);
        if let Some(tag) = &tag {
            let problem = match Element::named(tag).content {
                _ if !is_tag_name(tag) => Some(Html::BadName(tag.into())),
                Content::Code => Some(Html::CodeThroughElem(tag.into())),
                Content::Endless => Some(Html::Plaintext),
                Content::Void | Content::Raw if !children.visible_items().is_empty() => {
                    Some(Html::TakesNoChildren(tag.into()))
                }
                _ => None,
            };
            problem.into_iter().for_each(|problem| self.report(problem, tag_expr.span));
        }
        self.check_elem_attributes(tag.as_deref().unwrap_or_default(), attributes);
    }

    fn check_elem_attributes(&mut self, tag: &str, attributes: &Expr) {
        let mut sees_all = matches!(
            attributes.kind,
            ExprKind::Construct(Constructor::List, _) | ExprKind::Constant(_)
        );
        let (mut form, mut field) = (None, None);
        for pair in attributes.visible_items() {
            let Some((name, span, value)) = pair.named_pair() else {
                sees_all = false;
                continue;
            };
            let lower = name.to_ascii_lowercase();
            match (tag, lower.as_str()) {
                _ if !is_attribute_name(name) => self.report(Html::BadName(name.into()), span),
                _ if attribute_role(tag, &lower).is_none() => {
                    self.report(Html::CodeThroughElem(name.into()), span)
                }
                (_, "form") => form = Some(value.literal().into()),
                (_, "name") => field = Some(value.literal().into()),
                _ => {}
            }
        }
        let unseen = (!sees_all).then_some(Spelled::Computed);
        if let (Some(form), Some(field)) = (form.or(unseen.clone()), field.or(unseen)) {
            self.ties.add(form, field);
        }
    }
}
