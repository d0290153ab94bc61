//! The labels of a form.

use std::fmt;

use smol_str::SmolStr;

use super::{Count, Scalar};
use crate::token::wire::wire;

/// A parameter of a form. It prints as it would be written.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label {
    /// That of its variable, by which `post` knows it.
    pub(crate) name: SmolStr,
    /// The name of its fields.
    pub field: SmolStr,
    pub(crate) kind: LabelKind,
}

/// The type of a label.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LabelKind {
    pub count: Count,
    pub item: LabelItem,
}

/// What is made of one field.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LabelItem {
    File,
    /// Text that is not of this type is refused.
    Plain(Scalar),
    /// `result<T, string>`, where such text is the `Err`.
    Result(Scalar),
    /// Its type has had an error.
    Broken,
}

wire!(struct Label { name, field, kind });
wire!(struct LabelKind { count, item });
wire!(enum LabelItem { 0 => File, 1 => Plain(of), 2 => Result(of), 3 => Broken });

impl Label {
    /// Whether its form must be sent as `multipart/form-data`.
    pub fn takes_files(&self) -> bool {
        self.kind.item == LabelItem::File
    }
}

impl LabelKind {
    /// That of a label with no written type.
    pub const TEXT: LabelKind =
        LabelKind { count: Count::One, item: LabelItem::Plain(Scalar::STRING) };
}

impl fmt::Display for LabelItem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LabelItem::File => f.write_str("file"),
            LabelItem::Broken => f.write_str("_"),
            LabelItem::Plain(of) => f.write_str(&of.name),
            LabelItem::Result(of) => write!(f, "result<{}, string>", of.name),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Label { name, field, kind: kind @ LabelKind { count, item } } = self;
        if field != name {
            write!(f, "{field:?} as ")?;
        }
        match count {
            _ if *kind == LabelKind::TEXT => f.write_str(name),
            Count::One => write!(f, "{name}: {item}"),
            Count::Optional => write!(f, "{name}: option<{item}>"),
            Count::Many => write!(f, "{name}: [{item}]"),
        }
    }
}
