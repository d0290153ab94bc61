//! The labels of a form.

use std::fmt;

use smol_str::SmolStr;

use crate::html::Encoding;

/// A parameter of a form. It prints as it would be written.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label {
    /// The name of its fields.
    pub name: SmolStr,
    /// What it makes of them.
    pub kind: LabelKind,
}

/// The types that a label can have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum LabelKind {
    /// `string`
    #[default]
    Text,
    /// `[string]`
    Texts,
    /// `bool`
    Bool,
    /// `option<file>`
    File,
    /// `[file]`
    Files,
}

impl LabelKind {
    /// Whether its form must be sent as `multipart/form-data`.
    pub fn takes_files(self) -> bool {
        matches!(self, LabelKind::File | LabelKind::Files)
    }

    /// How a form with labels of these kinds is sent.
    pub(crate) fn encoding(mut kinds: impl Iterator<Item = LabelKind>) -> Encoding {
        if kinds.any(LabelKind::takes_files) { Encoding::Multipart } else { Encoding::Url }
    }

    pub(crate) fn spelling(self) -> &'static str {
        ["string", "[string]", "bool", "option<file>", "[file]"][self as usize]
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            LabelKind::Text => f.write_str(&self.name),
            kind => write!(f, "{}: {}", self.name, kind.spelling()),
        }
    }
}
