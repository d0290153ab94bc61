//! The names in a program's records and enums.

use std::sync::Arc;

use smol_str::SmolStr;

use super::{Code, FieldId, RecordId, VariantId};

/// The fields of a record, sorted by name. Every such record shares it.
#[derive(Debug)]
pub struct Layout {
    pub(crate) id: RecordId,
    pub(crate) fields: Vec<FieldId>,
    pub(crate) names: Vec<SmolStr>,
}

/// One variant of an enum or of `result`. Every value of that variant shares it.
#[derive(Debug)]
pub struct Tag {
    pub(crate) id: VariantId,
    pub(crate) name: SmolStr,
    pub(crate) arity: usize,
    /// The name of its enum.
    pub(crate) owner: SmolStr,
    /// The variants of one enum have consecutive ids: `count` of them, from `first`.
    pub(crate) first: VariantId,
    pub(crate) count: usize,
}

impl Layout {
    /// Where `field` is among its fields.
    #[inline]
    pub(crate) fn place(&self, field: FieldId) -> Option<usize> {
        self.fields.iter().position(|&own| own == field)
    }
}

impl VariantId {
    pub(crate) const OK: VariantId = VariantId(0);
    pub(crate) const ERR: VariantId = VariantId(1);

    pub(crate) fn is_result(self) -> bool {
        self <= VariantId::ERR
    }
}

impl Tag {
    /// Those of `Ok` and `Err`.
    pub(crate) fn of_result() -> [Arc<Tag>; 2] {
        [(VariantId::OK, "Ok"), (VariantId::ERR, "Err")].map(|(id, name)| {
            let (name, owner) = (name.into(), "result".into());
            Arc::new(Tag { id, name, arity: 1, owner, first: VariantId::OK, count: 2 })
        })
    }

    /// With its enum, as in `Status::Draft`. A result has no such spelling.
    pub(crate) fn path(&self) -> String {
        format!("{}::{}", self.owner, self.name)
    }
}

impl Code {
    pub(crate) fn layout(&self, record: RecordId) -> &Arc<Layout> {
        &self.layouts[record.index()]
    }

    /// In the order of the constructor's operands.
    pub(crate) fn record_fields(&self, record: RecordId) -> &[FieldId] {
        &self.layout(record).fields
    }

    pub(crate) fn field_name(&self, field: FieldId) -> &SmolStr {
        &self.field_names[field.index()]
    }

    pub(crate) fn tag(&self, variant: VariantId) -> &Arc<Tag> {
        &self.tags[variant.index()]
    }

    pub(crate) fn variant_name(&self, variant: VariantId) -> &SmolStr {
        &self.tag(variant).name
    }

    /// All the variants of the same enum, itself included, with their arities.
    pub(crate) fn variants_like(
        &self,
        variant: VariantId,
    ) -> impl Iterator<Item = (VariantId, usize)> {
        let Tag { first, count, .. } = **self.tag(variant);
        self.tags[first.index()..][..count].iter().map(|tag| (tag.id, tag.arity))
    }
}
