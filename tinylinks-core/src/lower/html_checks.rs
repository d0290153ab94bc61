//! The `html` errors that the syntax tree alone shows.

use std::collections::HashSet;

use super::Lowering;
use super::form_checks::Spelled;
use super::inside::Inside;
use super::markup::raw_text;
use crate::code::{Constant, Constructor, Span};
use crate::diagnostic::Html;
use crate::html::{Content, Context, Element, attribute_role, is_attribute_name, is_tag_name};
use crate::syntax::ast::{Attribute, Block, Child, Expr, ExprKind, Join, Markup};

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
        self.note_tie(markup);
        if let Some(href) = markup.attribute("href").filter(|_| tag == "base") {
            self.watch_base(href.literal(), href.name.span);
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
        self.check_elem_attributes(tag.as_deref().unwrap_or_default(), attributes);
    }

    fn check_elem_attributes(&mut self, tag: &str, attributes: &Expr) {
        let mut sees_all = matches!(
            attributes.kind,
            ExprKind::Construct(Constructor::List, _) | ExprKind::Constant(_)
        );
        let (mut form, mut field) = (None, None);
        for pair in items(attributes) {
            let Some((name, span, value)) = named_pair(pair) else {
                sees_all = false;
                continue;
            };
            let lower = name.to_ascii_lowercase();
            match (tag, lower.as_str()) {
                _ if !is_attribute_name(name) => self.report(Html::BadName(name.into()), span),
                _ if attribute_role(tag, &lower).is_none() => {
                    self.report(Html::CodeThroughElem(name.into()), span)
                }
                ("base", "href") => self.watch_base(literal(value), span),
                (_, "form") => form = Some(literal(value).into()),
                (_, "name") => field = Some(literal(value).into()),
                _ => self.watch_script(name, span, value),
            }
        }
        let unseen = (!sees_all).then_some(Spelled::Computed);
        if let (Some(form), Some(field)) = (form.or(unseen.clone()), field.or(unseen)) {
            self.ties.add(form, field);
        }
    }
}

fn named_pair(pair: &Expr) -> Option<(&str, Span, &Expr)> {
    let ExprKind::Construct(Constructor::Tuple, pair) = &pair.kind else { return None };
    let [name, value] = pair.as_slice() else { return None };
    Some((literal(name)?, name.span, value))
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
