//! A page that is being written, by a literal or by `Elem` and `Text`.

use std::sync::Arc;

use smol_str::SmolStr;

use super::bad_markup::BadMarkup;
use super::budget::Meter;
use super::error::{Fault, Stop};
use super::page::{Gap, GapKind, Markup, Xml};
use super::value::Value;
use crate::code::{Code, Operand, Piece};
use crate::html::{AttributeRole, Encoding, Marker, TOKEN_FIELD, escape, overrides_form, url};

/// A page of up to this many bytes is copied into another. A larger one is shared.
const COPIED: usize = 256;

pub(super) struct Draft<'a> {
    code: &'a Code,
    pub markup: Markup,
    /// The bytes that its gaps and its outline take.
    beside_html: usize,
    /// How many of those, and of its HTML, have been paid for.
    paid: usize,
    /// The form in the `action` of the start tag that is being written.
    action: Option<Value>,
    open_form: Option<OpenForm>,
    outline: Option<Box<Outline>>,
}

#[derive(Clone, Copy, PartialEq)]
enum OpenForm {
    Plain,
    Dressed,
}

struct Outline {
    tag: SmolStr,
    attributes: Vec<Value>,
    children: Vec<Value>,
    /// A dressed link or form is not an element to a pattern.
    dressed: bool,
}

impl<'a> Draft<'a> {
    pub fn new(code: &'a Code, capacity: usize) -> Self {
        let mut markup = Markup::default();
        markup.html = String::with_capacity(capacity);
        Draft {
            code,
            markup,
            beside_html: 0,
            paid: 0,
            action: None,
            open_form: None,
            outline: None,
        }
    }

    pub fn finish(mut self, meter: &mut Meter) -> Result<Xml, Stop> {
        self.pay(meter)?;
        meter.work(8)?;
        if let Some(outline) = self.outline.filter(|outline| !outline.dressed) {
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

    /// One step of a literal.
    #[inline]
    pub fn write<'v>(
        &mut self,
        html: &str,
        piece: &Piece,
        value_of: impl FnOnce(&Operand) -> &'v Value,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        self.html(html, meter)?;
        match piece {
            Piece::Nothing => {}
            Piece::Content(value) => self.content(value_of(value), meter)?,
            Piece::Attribute { name, role, value } => {
                self.attribute(name, *role, value_of(value), meter)?
            }
            Piece::RawText(text) => self.raw_text(text, meter)?,
            Piece::Marker(marker) => self.marker(*marker)?,
            Piece::OutlineTag(tag) => self.outline_tag(tag),
            Piece::OutlineAttribute { name, value } => self.outline_attribute(name, value),
        }
        Ok(())
    }

    #[inline]
    fn pay(&mut self, meter: &mut Meter) -> Result<(), Fault> {
        let length = self.markup.html.len() + self.beside_html;
        meter.allocate(length - std::mem::replace(&mut self.paid, length))
    }

    #[inline]
    pub fn html(&mut self, html: &str, meter: &mut Meter) -> Result<(), Fault> {
        self.markup.html.push_str(html);
        self.pay(meter)
    }

    #[inline]
    pub fn escaped(&mut self, text: &str, meter: &mut Meter) -> Result<(), Fault> {
        // Escaping can make it six times as long.
        meter.has_room(text.len().saturating_mul(6))?;
        let before = self.markup.html.len();
        escape(text, &mut self.markup.html);
        meter.work(text.len() / 8 + (self.markup.html.len() - before - text.len()))?;
        self.pay(meter)
    }

    fn gap(&mut self, kind: GapKind, value: Value) {
        // A `Vec` may take twice what it holds.
        self.beside_html += 2 * size_of::<Gap>();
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
        let outline = Outline {
            tag: tag.clone(),
            attributes: Vec::new(),
            children: Vec::new(),
            dressed: false,
        };
        self.outline = Some(Box::new(outline));
    }

    pub fn outline_attribute(&mut self, name: &str, value: &str) {
        if let Some(outline) = &mut self.outline {
            outline
                .attributes
                .push(Value::Tuple([name, value].map(|text| Value::Str(text.into())).into()));
        }
    }

    pub fn attribute(
        &mut self,
        name: &str,
        role: AttributeRole,
        value: &Value,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        use AttributeRole::{Form, Link, OverriddenForm, Plain};

        let mut digits = itoa::Buffer::new();
        let text = match (value, role) {
            (Value::Bool(false), _) => return Ok(()),
            (Value::Bool(true), _) => {
                self.markup.html.extend([" ", name]);
                self.outline_attribute(name, "");
                return Ok(());
            }
            (Value::Int(number), _) => digits.format(*number),
            (Value::Str(text), _) => url::checked(text, role),
            (Value::Form(..), Form { encoding: Some(stated), .. })
                if stated != self.encoding(value) =>
            {
                return Err(BadMarkup::FormOverridden.into());
            }
            (Value::Link(..), Link) | (Value::Form(..), Form { .. }) => {
                self.dress(name, role, value);
                return Ok(());
            }
            (Value::Form(..), OverriddenForm) => return Err(BadMarkup::FormOverridden.into()),
            _ => return Err(value.is_not("a value that this attribute takes")),
        };
        if let (Value::Str(whole), false) = (value, role == Plain) {
            meter.work(whole.len())?;
        }
        if text == TOKEN_FIELD && overrides_form(&name.to_ascii_lowercase(), Some(text)) {
            self.marker(Marker::OverridesForm)?;
        }
        self.outline_attribute(name, text);
        self.markup.html.extend([" ", name, "=\""]);
        self.escaped(text, meter)?;
        self.markup.html.push('"');
        Ok(())
    }

    fn encoding(&self, form: &Value) -> Encoding {
        let labels = form.as_closure().map(|(id, _)| self.code.function(id).kind.labels());
        Encoding::of_labels(labels.unwrap_or_default().iter().map(|label| label.kind))
    }

    pub fn dress(&mut self, name: &str, role: AttributeRole, target: &Value) {
        self.markup.html.extend([" ", name, "=\""]);
        self.gap(GapKind::Url, target.clone());
        self.markup.html.push('"');
        if let AttributeRole::Form { has_method: false, .. } = role {
            self.markup.html.push_str(" method=\"post\"");
        }
        if let AttributeRole::Form { encoding: None, .. } = role
            && self.encoding(target) == Encoding::Multipart
        {
            self.markup.html.extend([" enctype=\"", Encoding::Multipart.name(), "\""]);
        }
        if role != AttributeRole::Link {
            self.action = Some(target.clone());
        }
        if let Some(outline) = &mut self.outline {
            outline.dressed = true;
        }
    }

    /// Fills a child hole.
    #[inline]
    pub fn content(&mut self, value: &Value, meter: &mut Meter) -> Result<(), Stop> {
        match value {
            Value::Str(text) if self.outline.is_none() => Ok(self.escaped(text, meter)?),
            Value::Int(number) if self.outline.is_none() => {
                Ok(self.html(itoa::Buffer::new().format(*number), meter)?)
            }
            _ => self.nested_content(value, meter),
        }
    }

    fn nested_content(&mut self, value: &Value, meter: &mut Meter) -> Result<(), Stop> {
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
                    self.content(value, meter)?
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
        if xml.0.gaps.is_empty() && xml.0.html.len() <= COPIED {
            return Ok(self.html(&xml.0.html, meter)?);
        }
        self.gap(GapKind::Page, Value::Xml(xml));
        Ok(self.pay(meter)?)
    }
}
