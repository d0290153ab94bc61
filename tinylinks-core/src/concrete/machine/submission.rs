//! What a form's labels make of the fields that were sent.

use super::reading::{Carrier, Reader, is_for};
use crate::code::{Count, Label, LabelItem, LabelKind, ParameterType, Scalar, VariantId};
use crate::concrete::budget::Meter;
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::http::Refusal;
use crate::concrete::values::{File, Value};

impl Label {
    /// The one of `labels` that gets a field of this name.
    pub fn taking<'a>(name: &str, labels: &'a [Label]) -> Option<&'a Label> {
        labels.iter().find(|label| label.takes(name, labels))
    }

    fn takes(&self, name: &str, all: &[Label]) -> bool {
        is_for(name, &self.field, self.kind.count, |name| all.iter().any(|it| it.field == name))
    }
}

impl Reader<'_> {
    /// One value for each label, from the names and values of the fields in the order in which they were sent.
    ///
    /// A field that no label takes is ignored: an unknown name, text for a label of files or the
    /// reverse, and the nameless, empty file that a browser sends where none was chosen.
    pub fn submission(
        &mut self,
        labels: &[Label],
        texts: &[(impl AsRef<str>, impl AsRef<str>)],
        files: &[(impl AsRef<str>, File)],
    ) -> Result<Result<Vec<Value>, Refusal>, Fault> {
        let values = labels.iter().map(|label| {
            let Label { field, kind: LabelKind { count, item }, .. } = label;
            let is_own = |name: &str| label.takes(name, labels);
            let texts = texts.iter().filter(|it| is_own(it.0.as_ref())).map(|it| it.1.as_ref());
            let files = files.iter().filter(|it| is_own(it.0.as_ref()) && was_chosen(&it.1));
            let mut files = files.map(|(_, file)| Value::File(file.clone()));
            let value = match (item, count) {
                (LabelItem::File, Count::Many) => {
                    Some(Value::List(files.collect::<Vec<_>>().into()))
                }
                (LabelItem::File, _) => Some(Value::option(files.next_back())),
                (LabelItem::Plain(of), _) => self.field(of, *count, texts, Carrier::Form)?,
                (LabelItem::Result(of), Count::Many) => {
                    let items = texts.map(|text| self.result(of, text));
                    Some(Value::List(items.collect::<Result<Vec<_>, _>>()?.into()))
                }
                (LabelItem::Result(of), _) => {
                    Some(self.result(of, texts.last().unwrap_or_default())?)
                }
                (LabelItem::Broken, _) => None,
            };
            Ok(value.ok_or_else(|| Refusal::BadField(field.clone())))
        });
        values.collect()
    }
}

fn was_chosen(file: &File) -> bool {
    !file.name().is_empty() || !file.bytes().is_empty()
}

/// It is wrong to `post` a value of another type than its label's.
pub(super) fn check_posted(value: &Value, kind: &LabelKind, meter: &mut Meter) -> Result<(), Stop> {
    let is_item = |value: &Value| match (&kind.item, value) {
        (LabelItem::File, Value::File(_)) => true,
        (LabelItem::Plain(of), _) => is_of(of, value),
        (LabelItem::Result(of), Value::Variant(result)) => match result.tag().id {
            VariantId::OK => is_of(of, &result.values()[0]),
            VariantId::ERR => is_of(&Scalar::STRING, &result.values()[0]),
            _ => false,
        },
        _ => false,
    };
    let fits = match (kind.count, value) {
        (Count::One, _) => is_item(value),
        (Count::Optional, Value::Option(fields)) => fields.as_slice().iter().all(is_item),
        (Count::Many, Value::List(list)) => {
            meter.work(list.len())?;
            list.iter().all(is_item)
        }
        _ => false,
    };
    if fits { Ok(()) } else { Err(value.is_not("a value of the label's type")) }
}

fn is_of(of: &Scalar, value: &Value) -> bool {
    match (of.of, value) {
        (ParameterType::Int { .. }, Value::Int(_)) | (ParameterType::Bool, Value::Bool(_)) => true,
        (ParameterType::String | ParameterType::Extern, Value::Str(_)) => true,
        (ParameterType::Enum, Value::Variant(variant)) => Some(variant.tag().first) == of.variant,
        _ => false,
    }
}
