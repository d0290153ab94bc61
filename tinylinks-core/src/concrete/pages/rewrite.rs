//! Puts a finished page where the rules are not those of ordinary HTML, as in `<svg>` or `<textarea>`.
//!
//! A page is built as if for ordinary HTML, and keeps no tree. So it is read back here, tag by tag.
//! That takes no real parser: in what this crate writes, `<` and `>` are only ever the ends of a tag.

use smol_str::StrExt;

use super::draft::Draft;
use crate::concrete::budget::Meter;
use crate::concrete::failure::{BadMarkup, Stop};
use crate::concrete::values::{Gap, GapKind, Value, Xml};
use crate::html::{Content, Context, Element, Marker};

impl Draft<'_> {
    pub fn rewrite(&mut self, page: &Xml, meter: &mut Meter) -> Result<(), Stop> {
        let (context, read) = (self.context, self.markup.html.len());
        let mut rewriter = Rewriter { draft: self, meter, context, outer: Vec::new(), read };
        // Each unfinished page, with its next gap.
        let mut pages = vec![(page, 0_usize)];
        while let Some((page, next)) = pages.pop() {
            let (html, gaps) = (&page.0.html, &page.0.gaps);
            if page.0.is_trusted() {
                rewriter.trusted(page)?;
                continue;
            }
            let start = next.checked_sub(1).map_or(0, |last| gaps[last].at);
            rewriter.html(&html[start..gaps.get(next).map_or(html.len(), |gap| gap.at)])?;
            let Some(gap) = gaps.get(next) else { continue };
            pages.push((page, next + 1));
            match (gap.kind, &gap.value) {
                (GapKind::Page, Value::Xml(inner)) => pages.push((inner, 0)),
                _ => rewriter.gap(gap)?,
            }
        }
        Ok(self.pay(meter)?)
    }
}

struct Rewriter<'a, 'code> {
    draft: &'a mut Draft<'code>,
    meter: &'a mut Meter,
    context: Context,
    /// Where each open element stands.
    outer: Vec<Context>,
    /// The end of the last tag in the draft. A link's gap cuts its tag in two, so tags are read there.
    read: usize,
}

impl Rewriter<'_, '_> {
    fn html(&mut self, html: &str) -> Result<(), Stop> {
        self.meter.work(1 + html.len() / 8)?;
        for piece in html.split_inclusive('>') {
            self.draft.html(piece, self.meter)?;
            if piece.ends_with('>') {
                self.meter.work(2)?;
                self.last_tag()?;
                self.read = self.draft.markup.html.len();
            }
        }
        Ok(())
    }

    fn last_tag(&mut self) -> Result<(), Stop> {
        let html = &mut self.draft.markup.html;
        let Some((_, tag)) = html[self.read..html.len() - 1].split_once('<') else { return Ok(()) };
        if tag.starts_with('/') {
            self.context = self.outer.pop().unwrap_or(self.context);
            return Ok(());
        }
        let (name, attributes) = tag.split_at(tag.find([' ', '/']).unwrap_or(tag.len()));
        let name = name.to_ascii_lowercase_smolstr();
        let (element, context) = (Element::named(&name), self.context);
        let inside = context.enter(&name, |wanted| attribute(attributes, wanted))?;
        if element.content != Content::Void {
            self.outer.push(std::mem::replace(&mut self.context, inside));
        } else if context.is_foreign(&name) && !tag.ends_with('/') {
            html.insert(html.len() - 1, '/');
        }
        if element.opens == Some(Marker::DropsNewline) && context.is_html(&name) {
            self.draft.marker(Marker::DropsNewline)?;
        }
        Ok(())
    }

    fn gap(&mut self, Gap { kind, value, .. }: &Gap) -> Result<(), Stop> {
        match (kind, value) {
            // Those that apply here are made anew.
            (GapKind::Marker(_), _) => {}
            (GapKind::Token, _) if self.context.is_foreign("input") => Err(BadMarkup::ForeignForm)?,
            (GapKind::RawText, Value::Str(text)) if self.context.keeps_text_raw() => {
                self.admit(text)?;
                self.draft.gap(*kind, value.clone());
            }
            (GapKind::RawText, _) => {
                self.draft.marker(Marker::EnterForeign)?;
                self.draft.gap(*kind, value.clone());
                self.draft.marker(Marker::Leave)?;
            }
            _ => self.draft.gap(*kind, value.clone()),
        }
        Ok(())
    }

    fn trusted(&mut self, page: &Xml) -> Result<(), Stop> {
        self.admit(&page.0.html)?;
        self.draft.gap(GapKind::Page, Value::Xml(page.clone()));
        Ok(())
    }

    fn admit(&mut self, raw: &str) -> Result<(), Stop> {
        self.meter.work(1 + raw.len() / 8)?;
        Ok(self.context.admit(raw)?)
    }
}

/// The first value for `wanted` in attributes that were written as ` name` or ` name="value"`.
fn attribute<'a>(attributes: &'a str, wanted: &str) -> Option<&'a str> {
    let mut parts = attributes.split('"');
    while let Some(names) = parts.next() {
        let value = parts.next().unwrap_or_default();
        for word in names.split(' ') {
            let (name, value) = word.strip_suffix('=').map_or((word, ""), |name| (name, value));
            if name.eq_ignore_ascii_case(wanted) {
                return Some(value);
            }
        }
    }
    None
}
