//! A page that is being written, by a literal or by `Elem` and `Text`.

use std::sync::Arc;

use smol_str::SmolStr;

use crate::code::Code;
use crate::concrete::budget::Meter;
use crate::concrete::failure::{BadMarkup, Fault, Stop};
use crate::concrete::values::{Cell, Gap, GapKind, Markup, Value, Xml};
use crate::html::{Context, Marker, escape};

/// A page of up to this many bytes is copied into another. A larger one is shared.
const COPIED: usize = 256;

/// A literal pays for its page whenever that has grown by this many bytes.
const ON_CREDIT: usize = 256;

/// Escaping a text of up to this many bytes is within the step that writes it.
const SHORT: usize = 64;

pub(crate) struct Draft<'a> {
    pub code: &'a Code,
    pub markup: Markup,
    /// The bytes that its gaps and its outline take.
    beside_html: usize,
    /// How many of those, and of its HTML, have been paid for.
    paid: usize,
    /// The length of its HTML at which it must pay again.
    due: usize,
    /// The form in the `action` of the start tag that is being written.
    pub action: Option<Value>,
    /// Whether that tag asks for another charset than UTF-8.
    pub has_other_charset: bool,
    open_form: Option<OpenForm>,
    /// Where the next child stands, if this page itself ends up in ordinary HTML.
    pub context: Context,
    pub outline: Option<Box<Outline>>,
}

#[derive(Clone, Copy, PartialEq)]
enum OpenForm {
    Plain,
    Dressed,
}

pub(crate) struct Outline {
    tag: SmolStr,
    attributes: Vec<Value>,
    children: Vec<Value>,
}

impl<'a> Draft<'a> {
    #[inline]
    pub fn new(code: &'a Code, capacity: usize) -> Self {
        let mut markup = Markup::default();
        markup.html = String::with_capacity(capacity);
        Draft {
            code,
            markup,
            beside_html: 0,
            paid: 0,
            due: ON_CREDIT,
            action: None,
            has_other_charset: false,
            open_form: None,
            context: Context::default(),
            outline: None,
        }
    }

    #[inline]
    pub fn finish(mut self, meter: &mut Meter) -> Result<Xml, Stop> {
        self.pay(meter)?;
        meter.work(8)?;
        if let Some(outline) = self.outline {
            meter.allocate_values(4 * outline.attributes.len() + 8)?;
            let lists =
                [outline.attributes, outline.children].map(|items| Value::List(items.into()));
            self.markup.outline = [Value::Str(outline.tag)].into_iter().chain(lists).collect();
        }
        // The guess at its size may have been far too high.
        if self.markup.html.capacity() > 2 * self.markup.html.len() + COPIED {
            self.markup.html.shrink_to_fit();
        }
        meter.allocate(size_of::<Markup>())?;
        let xml = Xml(Arc::new(self.markup));
        // Sharing lets a page double at no cost. It must stay small enough to render.
        meter.has_room(xml.size())?;
        Ok(xml)
    }

    #[inline]
    pub fn pay(&mut self, meter: &mut Meter) -> Result<(), Fault> {
        self.due = self.markup.html.len() + ON_CREDIT;
        let length = self.markup.html.len() + self.beside_html;
        meter.allocate(length - std::mem::replace(&mut self.paid, length))
    }

    #[inline(always)]
    pub fn pay_when_due(&mut self, meter: &mut Meter) -> Result<(), Fault> {
        if self.markup.html.len() < self.due { Ok(()) } else { self.pay(meter) }
    }

    #[inline(always)]
    pub fn html(&mut self, html: &str, meter: &mut Meter) -> Result<(), Fault> {
        self.markup.html.push_str(html);
        self.pay(meter)
    }

    /// The caller pays for the bytes.
    #[inline(always)]
    pub fn push_escaped(&mut self, text: &str, meter: &mut Meter) -> Result<(), Fault> {
        if text.len() > SHORT {
            return self.push_long(text, meter);
        }
        escape(text, &mut self.markup.html);
        Ok(())
    }

    #[inline(never)]
    fn push_long(&mut self, text: &str, meter: &mut Meter) -> Result<(), Fault> {
        // Escaping can make it six times as long.
        meter.has_room(text.len().saturating_mul(6))?;
        let before = self.markup.html.len();
        escape(text, &mut self.markup.html);
        meter.work(text.len() / 8 + (self.markup.html.len() - before - text.len()))
    }

    pub fn gap(&mut self, kind: GapKind, value: Value) {
        // A `Vec` may take twice what it holds.
        self.beside_html += 2 * size_of::<Gap>();
        self.due = 0;
        self.markup.push_gap(Gap { at: self.markup.html.len(), kind, value });
    }

    pub fn raw_text(&mut self, text: &SmolStr, meter: &mut Meter) -> Result<(), Stop> {
        if let Some(outline) = &mut self.outline {
            outline.children.push(Value::Xml(Draft::text(self.code, text, meter)?));
        }
        self.gap(GapKind::RawText, Value::Str(text.clone()));
        Ok(())
    }

    pub fn marker(&mut self, marker: Marker) -> Result<(), BadMarkup> {
        match marker {
            Marker::EnterForm => {
                self.add_form()?;
                if std::mem::take(&mut self.has_other_charset) && self.action.is_some() {
                    return Err(BadMarkup::Charset);
                }
                self.open_form =
                    Some(if self.action.is_some() { OpenForm::Dressed } else { OpenForm::Plain });
                if let Some(form) = self.action.take() {
                    self.gap(GapKind::Token, form);
                }
            }
            Marker::LeaveForm => self.open_form = None,
            Marker::OverridesForm => match self.open_form {
                Some(OpenForm::Dressed) => return Err(BadMarkup::FormOverridden),
                Some(OpenForm::Plain) => {}
                None => self.markup.overrides_form = true,
            },
            _ => self.gap(GapKind::Marker(marker), Value::Unit),
        }
        Ok(())
    }

    fn add_form(&mut self) -> Result<(), BadMarkup> {
        self.markup.has_form = true;
        if self.open_form.is_some() { Err(BadMarkup::FormInForm) } else { Ok(()) }
    }

    pub fn outline_tag(&mut self, tag: &SmolStr) {
        let outline = Outline { tag: tag.clone(), attributes: Vec::new(), children: Vec::new() };
        self.outline = Some(Box::new(outline));
    }

    #[inline]
    pub fn outline_attribute(&mut self, name: &str, value: &str) {
        if let Some(outline) = &mut self.outline {
            outline
                .attributes
                .push(Value::Tuple([name, value].map(|text| Value::Str(text.into())).into()));
        }
    }

    /// Fills a child hole. The caller pays for a number or a text.
    #[inline(always)]
    pub fn content(&mut self, content: Cell, meter: &mut Meter) -> Result<(), Stop> {
        match content {
            Cell::Text(text) if self.outline.is_none() => self.push_escaped(text, meter)?,
            Cell::Int(number) if self.outline.is_none() => {
                self.markup.html.push_str(itoa::Buffer::new().format(number))
            }
            _ => self.nested_content(content, meter)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn nested_content(&mut self, content: Cell, meter: &mut Meter) -> Result<(), Stop> {
        let value = if let Cell::Value(value) = content { value } else { &content.to_value() };
        let (mut next, mut pending) = (Some(value), Vec::new());
        while let Some(value) = next {
            match value {
                Value::List(list) => {
                    meter.work(list.len())?;
                    let start = pending.len();
                    pending.extend(list.iter());
                    pending[start..].reverse();
                }
                Value::Option(fields) => {
                    meter.work(1)?;
                    pending.extend(fields.as_slice());
                }
                Value::Str(_) | Value::Int(_) if self.outline.is_none() => {
                    self.content(value.cell(), meter)?;
                    self.pay(meter)?
                }
                Value::Str(text) => {
                    self.child(&Value::Xml(Draft::text(self.code, text, meter)?), meter)?
                }
                Value::Int(number) => {
                    let text = itoa::Buffer::new().format(*number).into();
                    self.child(&Value::Xml(Draft::text(self.code, &text, meter)?), meter)?;
                }
                page => self.child(page, meter)?,
            }
            next = pending.pop();
        }
        Ok(())
    }

    fn child(&mut self, page: &Value, meter: &mut Meter) -> Result<(), Stop> {
        if let Some(outline) = &mut self.outline {
            outline.children.push(page.clone());
            self.beside_html += 2 * size_of::<Value>();
        }
        let xml = Draft::shown(self.code, page, meter)?;
        if xml.0.has_form {
            self.add_form()?;
        }
        if xml.0.overrides_form {
            self.marker(Marker::OverridesForm)?;
        }
        if self.context != Context::default() {
            return self.rewrite(&xml, meter);
        }
        if xml.0.gaps.is_empty() && xml.0.html.len() <= COPIED {
            return Ok(self.html(&xml.0.html, meter)?);
        }
        self.gap(GapKind::Page, Value::Xml(xml));
        Ok(self.pay(meter)?)
    }
}
