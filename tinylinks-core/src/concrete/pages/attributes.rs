//! The computed attributes of a page that is being written.

use super::draft::Draft;
use crate::code::Label;
use crate::concrete::budget::Meter;
use crate::concrete::failure::{BadMarkup, Stop};
use crate::concrete::values::{Cell, GapKind, Value};
use crate::html::{
    AttributeRole, Encoding, Marker, TOKEN_FIELD, htmx, is_for_htmx, overrides_form, sends_utf8,
    url,
};

impl Draft<'_> {
    pub fn attribute(
        &mut self,
        name: &str,
        role: AttributeRole,
        mut value: Cell,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        use AttributeRole::{Form, Link, OverriddenForm, Plain, TrueOrFalse};

        while let Cell::Value(Value::Option(fields)) = value {
            meter.work(1)?;
            let [inner] = fields.as_slice() else { return Ok(()) };
            value = inner.cell();
        }
        let mut digits = itoa::Buffer::new();
        let text = match (value, role) {
            (Cell::Bool(truth), TrueOrFalse) => {
                if truth {
                    "true"
                } else {
                    "false"
                }
            }
            (Cell::Bool(false), _) => return Ok(()),
            (Cell::Bool(true), _) => {
                self.obey(name, role, "")?;
                self.markup.html.extend([" ", name]);
                self.outline_attribute(name, "");
                return Ok(());
            }
            (Cell::Int(number), _) => digits.format(number),
            (Cell::Text(text), Plain) => text,
            (Cell::Text(text), _) => {
                meter.work(text.len())?;
                url::checked(text, role.of_text(name))
            }
            (Cell::Value(form @ Value::Form(..)), Form { encoding: Some(stated), .. })
                if stated != self.encoding(form) =>
            {
                return Err(BadMarkup::FormOverridden.into());
            }
            (Cell::Value(target @ Value::Link(..)), Link)
            | (Cell::Value(target @ Value::Form(..)), Form { .. }) => {
                self.dress(name, role, target);
                return Ok(());
            }
            (Cell::Value(Value::Form(..)), OverriddenForm) => {
                return Err(BadMarkup::FormOverridden.into());
            }
            _ => return Err(value.is_not("a value that this attribute takes")),
        };
        if role != Plain || text == TOKEN_FIELD {
            self.obey(name, role, text)?;
        }
        self.outline_attribute(name, text);
        self.open_value(name);
        self.push_escaped(text, meter)?;
        self.markup.html.push('"');
        Ok(self.pay_when_due(meter)?)
    }

    #[inline]
    fn open_value(&mut self, name: &str) {
        let html = &mut self.markup.html;
        html.push(' ');
        html.push_str(name);
        html.push_str("=\"");
    }

    /// Refuses a value that would run, and notes one that changes how a form is sent.
    #[inline(always)]
    fn obey(&mut self, name: &str, role: AttributeRole, text: &str) -> Result<(), BadMarkup> {
        use AttributeRole::*;

        match role.of_text(name) {
            HtmxValue if htmx::asks_to_be_run(text) => {
                return Err(BadMarkup::HtmxScript(name.into()));
            }
            HtmxTrigger if htmx::has_filter(text) => {
                return Err(BadMarkup::HtmxFilter(name.into()));
            }
            Charset => self.has_other_charset = !sends_utf8(text),
            Plain | Submitter | SubmitterUrl if overrides_form(name, Some(text)) => {
                self.marker(Marker::OverridesForm)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn encoding(&self, form: &Value) -> Encoding {
        let labels = form.as_closure().map(|(id, _)| self.code.function(id).kind.labels());
        Encoding::of_form(labels.unwrap_or_default().iter().map(Label::takes_files))
    }

    pub fn dress(&mut self, name: &str, role: AttributeRole, target: &Value) {
        // With scripts off, a form goes by its `action`.
        let action = (role != AttributeRole::Link && is_for_htmx(name)).then_some("action");
        for name in [name].into_iter().chain(action) {
            self.open_value(name);
            self.gap(GapKind::Url, target.clone());
            self.markup.html.push('"');
        }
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
        // A dressed link or form is not an element to a pattern.
        self.outline = None;
    }
}
