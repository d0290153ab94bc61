//! What a form's labels make of the fields that were sent.

use crate::code::{Label, LabelKind};
use crate::concrete::budget::Meter;
use crate::concrete::failure::Stop;
use crate::concrete::values::{File, Value};

/// One value for each label, from the names and values of the fields in the order in which they were sent.
///
/// Nothing here can fail. A field that no label takes is ignored: an unknown name, text for a label
/// of files or the reverse, and the nameless, empty file that a browser sends where none was chosen.
pub fn values_for(
    labels: &[Label],
    texts: &[(impl AsRef<str>, impl AsRef<str>)],
    files: &[(impl AsRef<str>, File)],
) -> Vec<Value> {
    let value = |Label { name, kind }: &Label| {
        let mut texts =
            texts.iter().filter(|field| field.0.as_ref() == name).map(|field| field.1.as_ref());
        let mut files = files
            .iter()
            .filter(|(field, file)| field.as_ref() == name && was_chosen(file))
            .map(|(_, file)| Value::File(file.clone()));
        match kind {
            LabelKind::Text => Value::Str(texts.next_back().unwrap_or_default().into()),
            LabelKind::Texts => {
                Value::List(texts.map(|text| Value::Str(text.into())).collect::<Vec<_>>().into())
            }
            LabelKind::Bool => {
                Value::Bool(!matches!(texts.next_back(), None | Some("" | "0" | "false" | "off")))
            }
            LabelKind::File => Value::option(files.next_back()),
            LabelKind::Files => Value::List(files.collect::<Vec<_>>().into()),
        }
    };
    labels.iter().map(value).collect()
}

fn was_chosen(file: &File) -> bool {
    !file.name().is_empty() || !file.bytes().is_empty()
}

/// It is wrong to `post` a value of another type than its label's.
pub(super) fn check_posted(value: &Value, kind: LabelKind, meter: &mut Meter) -> Result<(), Stop> {
    let is_item = |item: &Value| match item {
        Value::Str(_) => !kind.takes_files(),
        Value::File(_) => kind.takes_files(),
        _ => false,
    };
    let fits = match (kind, value) {
        (LabelKind::Text, Value::Str(_)) | (LabelKind::Bool, Value::Bool(_)) => true,
        (LabelKind::File, Value::Option(fields)) => fields.as_slice().iter().all(is_item),
        (LabelKind::Texts | LabelKind::Files, Value::List(list)) => {
            meter.work(list.len())?;
            list.iter().all(is_item)
        }
        _ => false,
    };
    if fits { Ok(()) } else { Err(value.is_not("a value of the label's type")) }
}
