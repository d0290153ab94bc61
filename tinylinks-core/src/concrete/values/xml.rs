//! `xml` values, and the one renderer.
//!
//! A page is escaped as it is built, so it is mostly finished HTML. Only what
//! depends on where the page ends up is left as a [`Gap`] in that text.

use std::convert::Infallible;
use std::fmt;
use std::sync::Arc;

use super::release::release;
use super::value::{Target, Value};
use crate::html::{Marker, escape};

/// Markup.
#[derive(Clone)]
pub struct Xml(pub(crate) Arc<Markup>);

#[derive(Default)]
pub(crate) struct Markup {
    pub html: String,
    pub gaps: Vec<Gap>,
    /// The bytes that the gaps will add, roughly.
    pub gap_size: usize,
    pub has_form: bool,
    pub overrides_form: bool,
    /// What a pattern sees: one field for `Text`, three for `Elem`, none for all else.
    pub outline: Vec<Value>,
}

pub(crate) struct Gap {
    /// Its offset in the HTML.
    pub at: usize,
    pub kind: GapKind,
    pub value: Value,
}

#[derive(Clone, Copy)]
pub(crate) enum GapKind {
    /// Another page, shared and not copied.
    Page,
    /// The URL of a link or form.
    Url,
    /// The hidden field of a form.
    Token,
    /// Text that is raw, unless a marker before it says otherwise.
    RawText,
    Marker(Marker),
}

impl Markup {
    pub fn is_trusted(&self) -> bool {
        matches!(self.gaps[..], [Gap { kind: GapKind::Marker(Marker::Trusted), .. }])
    }

    pub fn push_gap(&mut self, gap: Gap) {
        let size = match &gap.value {
            Value::Xml(xml) => xml.size(),
            Value::Str(text) => text.len(),
            _ => size_of::<Gap>(),
        };
        self.gap_size = self.gap_size.saturating_add(size).saturating_add(size_of::<Gap>());
        self.gaps.push(gap);
    }
}

impl Drop for Markup {
    fn drop(&mut self) {
        release(self.gaps.iter_mut().map(|gap| &mut gap.value).chain(&mut self.outline));
    }
}

/// Says where links and forms lead.
pub trait Targets {
    /// Why one cannot be written.
    type Error;

    /// Writes the value of an `href` or an `action`, escaped.
    fn url(&mut self, target: Target, out: &mut String) -> Result<(), Self::Error>;

    /// Writes what must come first in a form.
    fn hidden_field(&mut self, _form: Target, _out: &mut String) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// The targets of a page that is not being served lead nowhere.
#[derive(Default)]
struct Unserved {
    /// Each with the offset of its URL in the HTML.
    found: Vec<(usize, Target)>,
    /// A form for htmx has its URL twice before its hidden field.
    is_in_form_tag: bool,
}

impl Targets for Unserved {
    type Error = Infallible;

    fn url(&mut self, target: Target, out: &mut String) -> Result<(), Infallible> {
        if !(target.is_form() && std::mem::replace(&mut self.is_in_form_tag, true)) {
            self.found.push((out.len(), target));
        }
        out.push('#');
        Ok(())
    }

    fn hidden_field(&mut self, _: Target, _: &mut String) -> Result<(), Infallible> {
        self.is_in_form_tag = false;
        Ok(())
    }
}

impl Xml {
    /// HTML that goes into pages as it is. To a pattern it is neither text nor an element.
    pub fn trusted(html: String) -> Xml {
        let mut markup = Markup::default();
        markup.html = html;
        markup.push_gap(Gap { at: 0, kind: GapKind::Marker(Marker::Trusted), value: Value::Unit });
        Xml(Arc::new(markup))
    }

    /// Roughly the length of its HTML. Rendering takes time in step with this.
    pub fn size(&self) -> usize {
        self.0.html.len().saturating_add(self.0.gap_size)
    }

    /// Its HTML when it is not served, and its links and forms with the offsets of their URLs.
    pub fn with_targets(&self) -> (String, Vec<(usize, Target)>) {
        let (mut html, mut targets) = (String::with_capacity(self.size()), Unserved::default());
        let Ok(()) = self.render(&mut targets, &mut html);
        (html, targets.found)
    }

    /// Its HTML when it is not served.
    #[inline]
    pub fn into_html(self) -> String {
        let Ok(html) = self.into_rendered(&mut Unserved::default());
        html
    }

    /// Its HTML, which needs no copy if it has no gaps and nothing else has it.
    pub fn into_rendered<T: Targets>(mut self, targets: &mut T) -> Result<String, T::Error> {
        if self.0.gaps.is_empty()
            && let Some(markup) = Arc::get_mut(&mut self.0)
        {
            return Ok(std::mem::take(&mut markup.html));
        }
        // Tokens are longer than the gaps that they fill.
        let mut html = String::with_capacity(self.size() + 64 * self.0.gaps.len() + 64);
        self.render(targets, &mut html).map(|()| html)
    }

    /// Appends its HTML to `out`.
    fn render<T: Targets>(&self, targets: &mut T, out: &mut String) -> Result<(), T::Error> {
        // Each unfinished page, with its next gap and the offset up to which it is written.
        let (mut outer, mut current) = (Vec::new(), (&*self.0, 0, 0));
        let mut foreign = Vec::new();
        let mut drops_newline_at = None;
        loop {
            let (markup, next, written) = current;
            let gap = markup.gaps.get(next);
            let text = &markup.html[written..gap.map_or(markup.html.len(), |gap| gap.at)];
            if drops_newline_at == Some(out.len()) && text.starts_with('\n') {
                out.push('\n');
            }
            out.push_str(text);
            let Some(gap) = gap else {
                let Some(back) = outer.pop() else { return Ok(()) };
                current = back;
                continue;
            };
            current = (markup, next + 1, gap.at);
            let in_foreign = foreign.last() == Some(&true);
            match (gap.kind, &gap.value) {
                (GapKind::Page, Value::Xml(inner)) => {
                    outer.push(std::mem::replace(&mut current, (&inner.0, 0, 0)))
                }
                (GapKind::Url, target) => targets.url(Target(target.clone()), out)?,
                (GapKind::Token, form) => targets.hidden_field(Target(form.clone()), out)?,
                (GapKind::RawText, Value::Str(text)) if in_foreign => escape(text, out),
                (GapKind::RawText, Value::Str(text)) => out.push_str(text),
                (GapKind::Marker(Marker::DropsNewline), _) => drops_newline_at = Some(out.len()),
                (GapKind::Marker(Marker::EnterForeign), _) => foreign.push(true),
                (GapKind::Marker(Marker::EnterHtml), _) => foreign.push(false),
                (GapKind::Marker(Marker::Leave), _) => drop(foreign.pop()),
                _ => {}
            }
        }
    }
}

impl fmt::Display for Xml {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.gaps.is_empty() {
            f.write_str(&self.0.html)
        } else {
            f.write_str(&self.with_targets().0)
        }
    }
}
