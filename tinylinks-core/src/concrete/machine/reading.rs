//! Values from the text that a browser sends, alike in a query and in a form.

use super::externs::{Externs, Used, use_extern};
use crate::code::{Code, Count, ParameterType, Scalar};
use crate::concrete::budget::Meter;
use crate::concrete::failure::Fault;
use crate::concrete::values::{Value, Variant};

pub(crate) struct Reader<'a> {
    pub code: &'a Code,
    pub externs: &'a dyn Externs,
    pub meter: &'a mut Meter,
}

/// Where a text was.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Carrier {
    Query,
    Form,
}

/// Whether what is `sent` is a name for the values of `own`. jQuery, axios and others send a list
/// as `tags[]` or `tags[0]`. Such a name counts unless it `is_taken` by another parameter.
pub(super) fn is_for(sent: &str, own: &str, count: Count, is_taken: impl Fn(&str) -> bool) -> bool {
    let is_index = |rest: &str| {
        let digits = rest.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
    };
    sent.strip_prefix(own).is_some_and(|rest| {
        rest.is_empty() || (count == Count::Many && is_index(rest) && !is_taken(sent))
    })
}

impl Reader<'_> {
    /// The value of all the `texts` of one name. `None` if one is not of the type, or is missed.
    pub(super) fn field(
        &mut self,
        of: &Scalar,
        count: Count,
        texts: impl Iterator<Item = impl AsRef<str>>,
        carrier: Carrier,
    ) -> Result<Option<Value>, Fault> {
        Ok(match count {
            Count::One => match texts.last() {
                None if carrier == Carrier::Query && of.of != ParameterType::Bool => None,
                text => self.sent(of, text.as_ref().map_or("", AsRef::as_ref), carrier)?,
            },
            Count::Optional => match texts.last().filter(|text| !is_blank(of, text.as_ref())) {
                Some(text) => self.sent(of, text.as_ref(), carrier)?.map(Some).map(Value::option),
                None => Some(Value::option(None)),
            },
            Count::Many => {
                let kept = texts.filter(|text| of.has_blank() || !is_blank(of, text.as_ref()));
                let items = kept.map(|text| self.sent(of, text.as_ref(), carrier));
                items.collect::<Result<Option<Vec<_>>, _>>()?.map(|items| Value::List(items.into()))
            }
        })
    }

    /// `Ok` of the value, or `Err` of the text.
    pub(super) fn result(&mut self, of: &Scalar, text: &str) -> Result<Value, Fault> {
        let result = match is_blank(of, text) {
            true => Err(""),
            false => self.sent(of, text, Carrier::Form)?.ok_or(text),
        };
        Ok(Value::Variant(Variant::of_result(result.map_err(|text| Value::Str(text.into())))))
    }

    /// Spaces round a value come with typing and pasting, and count only where the type takes them.
    fn sent(&mut self, of: &Scalar, text: &str, carrier: Carrier) -> Result<Option<Value>, Fault> {
        if of.of == ParameterType::Bool {
            let is_among =
                |words: &[&str]| words.iter().any(|word| text.trim().eq_ignore_ascii_case(word));
            let is_false = is_among(&["false", "off", "no", "0", ""]);
            // In a form, other text is the value of a checkbox.
            let is_read =
                is_false || carrier == Carrier::Form || is_among(&["true", "on", "yes", "1"]);
            return Ok(is_read.then_some(Value::Bool(!is_false)));
        }
        match self.exact(of, text)? {
            None if text.trim() != text => self.exact(of, text.trim()),
            read => Ok(read),
        }
    }

    /// `None` if `text` is not of the type. With no Rust side, an `extern type` takes any.
    pub(super) fn exact(&mut self, of: &Scalar, text: &str) -> Result<Option<Value>, Fault> {
        Ok(match of.of {
            ParameterType::Int { min, max } => {
                text.parse().ok().filter(|number| (min..=max).contains(number)).map(Value::Int)
            }
            ParameterType::Bool => text.parse().ok().map(Value::Bool),
            ParameterType::Enum => self.variant(of, text),
            ParameterType::String | ParameterType::Extern => {
                let text = Value::Str(text.into());
                let read =
                    |id| use_extern(self.externs, id, std::slice::from_ref(&text), self.meter);
                match of.reader.map(read).transpose()? {
                    Some(Used::Parsed(value)) => value,
                    _ => Some(text),
                }
            }
        })
    }

    /// In any case of letters, unless two variants differ in only that.
    fn variant(&self, of: &Scalar, text: &str) -> Option<Value> {
        fn folded(name: &str) -> impl Iterator<Item = char> {
            name.chars().flat_map(char::to_lowercase)
        }

        let first = of.variant?;
        let all = || self.code.variants_like(first).map(|(id, _)| self.code.tag(id));
        let mut alike = all().filter(|tag| folded(&tag.name).eq(folded(text)));
        let only = alike.next().filter(|_| alike.next().is_none());
        let tag = only.or_else(|| all().find(|tag| tag.name == text))?;
        Some(Value::Variant(Variant::new(tag, [].into())))
    }
}

fn is_blank(of: &Scalar, text: &str) -> bool {
    if of.of == ParameterType::String { text } else { text.trim() }.is_empty()
}
