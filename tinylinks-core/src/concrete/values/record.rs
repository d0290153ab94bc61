//! Records, and the values of enums.

use std::sync::{Arc, LazyLock};

use super::value::{Fields, Value};
use crate::code::{FieldId, Layout, Tag, VariantId};

/// A record.
#[derive(Clone)]
pub struct Record {
    layout: Arc<Layout>,
    values: Fields,
}

impl Record {
    /// There is one value for each field, in the order of their names.
    #[inline]
    pub(crate) fn new(layout: &Arc<Layout>, values: Fields) -> Record {
        Record { layout: layout.clone(), values }
    }

    /// All of its fields, in the order of their names.
    #[inline]
    pub fn values(&self) -> &[Value] {
        self.values.as_slice()
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.layout
    }

    #[inline]
    pub(crate) fn get(&self, field: FieldId) -> Option<&Value> {
        self.values().get(self.layout.place(field)?)
    }

    /// A copy with `value` in that field.
    pub(crate) fn with(&self, field: FieldId, value: &Value) -> Option<Record> {
        let place = self.layout.place(field)?;
        let values = self.values().iter().enumerate();
        let values = values.map(|(index, own)| if index == place { value } else { own }.clone());
        Some(Record::new(&self.layout, Fields::collect(values)))
    }
}

/// A value of an enum, or a result.
#[derive(Clone)]
pub struct Variant {
    tag: Arc<Tag>,
    values: Fields,
}

impl Variant {
    /// There are as many values as the variant has fields.
    #[inline]
    pub(crate) fn new(tag: &Arc<Tag>, values: Fields) -> Variant {
        Variant { tag: tag.clone(), values }
    }

    /// `Ok` or `Err`, which are the same in every program.
    pub fn of_result(result: Result<Value, Value>) -> Variant {
        static TAGS: LazyLock<[Arc<Tag>; 2]> = LazyLock::new(Tag::of_result);
        let tag = &TAGS[usize::from(result.is_err())];
        Variant::new(tag, [result.unwrap_or_else(|error| error)].into())
    }

    /// Its fields.
    #[inline]
    pub fn values(&self) -> &[Value] {
        self.values.as_slice()
    }

    /// The number of its tag in the program's code. Those of `Ok` and `Err` are 0 and 1.
    #[inline]
    pub fn number(&self) -> usize {
        self.tag.id.index()
    }

    pub(crate) fn tag(&self) -> &Tag {
        &self.tag
    }

    /// Whether it is that variant. `None` if it is of another enum.
    #[inline]
    pub(crate) fn is(&self, other: VariantId) -> Option<bool> {
        let Tag { id, first, count, .. } = *self.tag;
        (other.index().wrapping_sub(first.index()) < count).then_some(id == other)
    }
}
