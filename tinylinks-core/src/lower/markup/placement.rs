//! Elements that are seen to stand where a browser would not keep them.

use crate::diagnostic::Html;
use crate::html::{Content, Context, Element, FORM_ATTRIBUTES, Misplaced};
use crate::lower::Lowering;
use crate::syntax::ast::{Attribute, AttributeValue, ExprKind, Markup};
use crate::syntax::visible_children::VisibleChildren;

/// The inside of `element`, which stands in `context`. `tag` is in lower case.
pub(crate) fn inside(element: &Markup, tag: &str, context: Context) -> Result<Context, Misplaced> {
    context.enter(tag, |name| element.attribute(name).and_then(Attribute::literal))
}

/// Whether a computed attribute decides what `element` means in `context`.
pub(crate) fn needs_a_run(element: &Markup, context: Context) -> bool {
    let Some(tag) = &element.tag else { return false };
    let tag = tag.text.to_ascii_lowercase();
    let is_computed =
        |name: &&str| element.attribute(name).is_some_and(|each| each.literal().is_none());
    context.deciding_attributes(&tag).iter().any(is_computed)
        || (tag == "form" && context.is_foreign(&tag) && FORM_ATTRIBUTES.iter().any(is_computed))
}

fn is_dressed_form(element: &Markup) -> bool {
    let Some(Attribute { value: AttributeValue::Hole(action), .. }) = element.action() else {
        return false;
    };
    element.is("form")
        && action.only().is_some_and(|action| matches!(action.kind, ExprKind::Form { .. }))
}

impl Lowering<'_> {
    /// Checks what `parent` is seen to hold. `context` is its inside.
    pub fn check_placement(&mut self, parent: &Markup, context: Context) {
        let VisibleChildren { elements, bare_forms, .. } = VisibleChildren::just(parent);
        let dressed = elements.iter().filter(|element| is_dressed_form(element));
        if context.is_foreign("form") {
            for span in dressed.map(|form| form.span).chain(bare_forms) {
                self.report(Html::ForeignForm, span);
            }
        }
        for element in elements.into_iter().filter(|element| !needs_a_run(element, context)) {
            if let Err(misplaced) = self.place(element, context) {
                self.report(Html::Misplaced(misplaced), element.span);
            }
        }
    }

    fn place(&mut self, element: &Markup, context: Context) -> Result<(), Misplaced> {
        let Some(tag) = &element.tag else {
            self.check_placement(element, context);
            return Ok(());
        };
        let tag = tag.text.to_ascii_lowercase();
        let inside = inside(element, &tag, context)?;
        match Element::named(&tag).content {
            Content::Raw | Content::Code if inside.keeps_text_raw() => {
                inside.admit(&element.raw_text().unwrap_or_default())?
            }
            // An element in any other has an error of its own.
            Content::Markup => self.check_placement(element, inside),
            _ => {}
        }
        Ok(())
    }
}
