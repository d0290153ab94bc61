//! HTML literals, as steps that write a page from left to right.
//!
//! Static markup is escaped here, and neighbouring runs of it become one. An
//! element or a `for` inside a literal writes into the same page. Only if some
//! pattern looks inside `xml` does each element stay a value of its own.

use super::placement::{inside, needs_a_run};
use crate::code::{Constant, Mistake, Operand, Piece, Span, Step};
use crate::html::{
    AttributeRole, Content, Context, Element, Loads, Marker, attribute_role, escape, is_icon,
    overrides_form,
};
use crate::lower::{Lowering, Note};
use crate::syntax::ast::{Attribute, AttributeValue, Block, Child, ExprKind, Markup};

/// A page that is being lowered.
#[derive(Default)]
struct Draft {
    /// Static markup that has no step yet.
    html: String,
    /// Where the next child stands, and where the steps so far have said that it does.
    context: Context,
    announced: Context,
    span: Span,
}

impl Lowering<'_> {
    pub fn page(&mut self, markup: &Markup) -> Operand {
        self.emit(Step::BeginPage, markup.span);
        let mut draft = Draft { span: markup.span, ..Draft::default() };
        self.markup(markup, &mut draft);
        self.flush(&mut draft);
        self.compute(markup.span, |to| Step::EndPage { to })
    }

    fn flush(&mut self, draft: &mut Draft) {
        if !draft.html.is_empty() {
            self.piece(Piece::Nothing, draft.span, draft);
        }
    }

    /// Each round of a loop must start and end with the same context announced.
    fn announce(&mut self, draft: &mut Draft) {
        if draft.announced != draft.context {
            draft.announced = draft.context;
            self.piece(Piece::Context(draft.context), draft.span, draft);
        }
    }

    fn piece(&mut self, piece: Piece, span: Span, draft: &mut Draft) {
        self.emit(Step::Write { html: draft.html.as_str().into(), piece }, span);
        draft.html.clear();
    }

    fn markup(&mut self, markup: &Markup, draft: &mut Draft) {
        self.note(markup.span, || Note::Markup(markup.span.last));
        let Some(tag) = &markup.tag else { return self.children(&markup.children, draft) };
        let lower = tag.text.to_ascii_lowercase();
        let element = Element::named(&lower);
        if !self.check_element(markup, &lower, element) {
            self.compute(markup.span, |to| Step::Mistake { to, mistake: Mistake::Html });
        }
        if self.out.code.inspects_xml {
            self.piece(Piece::OutlineTag(tag.text.clone()), tag.span, draft);
        }
        draft.html.extend(["<", &tag.text]);
        for attribute in &markup.attributes {
            self.attribute(markup, &lower, attribute, draft);
        }
        let (outer, is_void) = (draft.context, element.content == Content::Void);
        draft.html.push_str(if is_void && outer.is_foreign(&lower) { "/>" } else { ">" });
        let applies = |&marker: &Marker| marker != Marker::DropsNewline || outer.is_html(&lower);
        if let Some(marker) = element.opens.filter(applies) {
            self.piece(Piece::Marker(marker), markup.span, draft);
        }
        // An element that is misplaced has been reported.
        draft.context = inside(markup, &lower, outer).unwrap_or(outer);
        match markup.raw_text().filter(|_| matches!(element.content, Content::Raw | Content::Code))
        {
            Some(text) if text.is_empty() => {}
            Some(text) if draft.context.keeps_text_raw() => {
                self.piece(Piece::RawText(text), markup.span, draft)
            }
            // It stays a piece of its own, since the page may yet be put where it is raw.
            Some(text) => {
                for piece in [
                    Piece::Marker(Marker::EnterForeign),
                    Piece::RawText(text),
                    Piece::Marker(Marker::Leave),
                ] {
                    self.piece(piece, markup.span, draft);
                }
            }
            None => self.children(&markup.children, draft),
        }
        draft.context = outer;
        if let Some(marker) = element.closes() {
            self.piece(Piece::Marker(marker), markup.span, draft);
        }
        if !is_void {
            draft.html.extend(["</", &tag.text, ">"]);
        }
    }

    fn attribute(&mut self, markup: &Markup, tag: &str, attribute: &Attribute, draft: &mut Draft) {
        let (name, span) = (attribute.name.text.clone(), attribute.name.span);
        let lower = name.to_ascii_lowercase();
        if attribute.literal().is_some_and(|value| overrides_form(&lower, Some(value))) {
            self.piece(Piece::Marker(Marker::OverridesForm), span, draft);
        }
        if let Some(value) = attribute.literal().filter(|_| self.out.code.inspects_xml) {
            self.piece(
                Piece::OutlineAttribute { name: name.clone(), value: value.into() },
                span,
                draft,
            );
        }
        match &attribute.value {
            AttributeValue::Absent => draft.html.extend([" ", &name]),
            AttributeValue::Text(text) => {
                draft.html.extend([" ", &name, "=\""]);
                escape(text, &mut draft.html);
                draft.html.push('"');
            }
            AttributeValue::Hole(hole) => {
                self.note(span, || Note::Attribute {
                    tag: tag.into(),
                    name: lower.as_str().into(),
                });
                let role = match attribute_role(tag, &lower) {
                    Some(AttributeRole::Form { .. }) => self.check_action(markup, &lower, hole),
                    _ if (tag, lower.as_str()) == ("link", "href")
                        && markup
                            .attribute("rel")
                            .and_then(Attribute::literal)
                            .is_some_and(is_icon) =>
                    {
                        AttributeRole::Url(Loads::Image)
                    }
                    role => role.unwrap_or(AttributeRole::Plain),
                };
                let value = self.block(hole);
                self.piece(Piece::Attribute { name, role, value }, value.span, draft);
            }
        }
    }

    fn children(&mut self, children: &[Child], draft: &mut Draft) {
        for child in children {
            match child {
                Child::Text(text, span) if self.out.code.inspects_xml => {
                    let value = self.constant(Constant::Str(text.clone()), *span);
                    self.piece(Piece::Content(value), *span, draft);
                }
                Child::Text(text, _) => escape(text, &mut draft.html),
                Child::Hole(hole) => self.hole(hole, draft),
                Child::Markup(markup) => self.inner_markup(markup, draft),
            }
        }
    }

    fn inner_markup(&mut self, markup: &Markup, draft: &mut Draft) {
        if self.out.code.inspects_xml || needs_a_run(markup, draft.context) {
            let value = self.page(markup);
            self.announce(draft);
            self.piece(Piece::Content(value), markup.span, draft);
        } else {
            self.markup(markup, draft);
        }
    }

    fn hole(&mut self, hole: &Block, draft: &mut Draft) {
        self.scoped(|lowering| {
            lowering.statements(hole);
            let value = match hole.result.as_deref() {
                None => lowering.constant(Constant::Unit, hole.span),
                Some(result) => match &result.kind {
                    ExprKind::Markup(markup) => return lowering.inner_markup(markup, draft),
                    ExprKind::For(pattern, list, body) => {
                        lowering.announce(draft);
                        lowering.flush(draft);
                        return lowering.repeat(pattern, list, None, result.span, |lowering, _| {
                            lowering.hole(body, draft);
                            lowering.announce(draft);
                            lowering.flush(draft);
                            None
                        });
                    }
                    _ => lowering.expression(result),
                },
            };
            lowering.announce(draft);
            lowering.piece(Piece::Content(value), value.span, draft);
        });
    }
}
