//! Pages that are not literals: `Text`, `Elem`, and the default dress of a link or a form.

use std::collections::HashSet;

use smol_str::SmolStr;

use super::draft::Draft;
use crate::code::{Code, Count, FunctionKind, Label, LabelItem, Scalar};
use crate::concrete::budget::Meter;
use crate::concrete::failure::{BadMarkup, Stop};
use crate::concrete::values::{Value, Xml};
use crate::html::escape;
use crate::html::{
    AttributeRole, Content, Context, Element, Marker, attribute_role, is_attribute_name,
    is_tag_name,
};

impl Draft<'_> {
    /// `Text(text)`
    pub fn text(code: &Code, text: &SmolStr, meter: &mut Meter) -> Result<Xml, Stop> {
        let mut draft = Draft::new(code, text.len());
        draft.push_escaped(text, meter)?;
        if code.inspects_xml {
            draft.markup.outline = vec![Value::Str(text.clone())];
        }
        draft.finish(meter)
    }

    /// `Elem(tag, attributes, children)`. Every part is treated as a hole.
    pub fn element(
        code: &Code,
        [tag, attributes, children]: [&Value; 3],
        meter: &mut Meter,
    ) -> Result<Xml, Stop> {
        let (tag, attributes, children) = (tag.string()?, attributes.list()?, children.list()?);
        let lower = tag.to_ascii_lowercase();
        let element = Element::named(&lower);
        match element.content {
            _ if !is_tag_name(tag) => Err(BadMarkup::Tag(tag.clone()))?,
            Content::Code | Content::Endless => Err(BadMarkup::Tag(tag.clone()))?,
            Content::Void | Content::Raw if children.len() > 0 => {
                Err(BadMarkup::Children(tag.clone()))?
            }
            _ => meter.work(tag.len() + attributes.len() + children.len())?,
        }
        let mut draft = Draft::new(code, 0);
        if code.inspects_xml {
            draft.outline_tag(tag);
        }
        draft.markup.html.extend(["<", tag]);
        let mut written = HashSet::new();
        for pair in attributes.iter() {
            draft.computed_attribute(&lower, pair, &mut written, meter)?;
        }
        draft.markup.html.push('>');
        element.opens.map_or(Ok(()), |marker| draft.marker(marker))?;
        draft.context = Context::default().enter_html(&lower);
        for child in children.iter() {
            if !child.is_page() {
                return Err(child.is_not("xml"));
            }
            draft.content(child.cell(), meter)?;
        }
        element.closes().map_or(Ok(()), |marker| draft.marker(marker))?;
        if element.content != Content::Void {
            draft.markup.html.extend(["</", tag, ">"]);
        }
        draft.finish(meter)
    }

    fn computed_attribute(
        &mut self,
        tag: &str,
        pair: &Value,
        written: &mut HashSet<String>,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let Value::Tuple(fields) = pair.plain() else {
            return Err(pair.is_not("a name and a value"));
        };
        let [name, value] = fields.as_slice() else {
            return Err(pair.is_not("a name and a value"));
        };
        let name = value.string().and(name.string())?;
        meter.work(name.len())?;
        let lower = name.to_ascii_lowercase();
        let role = attribute_role(tag, &lower).filter(|_| is_attribute_name(name));
        let role = role.ok_or_else(|| BadMarkup::Attribute(name.clone()))?;
        // A browser keeps only the first of a name.
        if written.insert(lower) { self.attribute(name, role, value.cell(), meter) } else { Ok(()) }
    }

    /// `xml` as it is, or a bare link or form in its default dress.
    pub fn shown(code: &Code, page: &Value, meter: &mut Meter) -> Result<Xml, Stop> {
        let (Value::Link(function, _) | Value::Form(function, _)) = page else {
            return if let Value::Xml(xml) = page {
                Ok(xml.clone())
            } else {
                Err(page.is_not("content"))
            };
        };
        let mut draft = Draft::new(code, 0);
        if let FunctionKind::Form(labels) = &code.function(*function).kind {
            draft.markup.html.push_str("<form");
            draft.dress("action", AttributeRole::BARE_FORM, page);
            draft.markup.html.push('>');
            draft.marker(Marker::EnterForm)?;
            for Label { field, kind, .. } in labels {
                let control = match (&kind.item, kind.count) {
                    (LabelItem::File, Count::Many) => " type=\"file\" multiple",
                    (LabelItem::File, _) => " type=\"file\"",
                    (LabelItem::Plain(of), _) if *of == Scalar::BOOL => " type=\"checkbox\"",
                    _ => "",
                };
                let mut name = String::new();
                escape(field, &mut name);
                draft.markup.html.extend(["<label>", &name, " <input", control]);
                draft.markup.html.extend([" name=\"", &name, "\"></label>"]);
            }
            draft.markup.html.push_str("<button>Submit</button></form>");
        } else {
            draft.markup.html.push_str("<a");
            draft.dress("href", AttributeRole::Link, page);
            draft.markup.html.push_str(">Continue</a>");
        }
        draft.finish(meter)
    }
}
