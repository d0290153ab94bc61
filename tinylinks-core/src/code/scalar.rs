//! The types whose values are read from text: from a path, a query or a form.

use smol_str::SmolStr;

use super::{ExternId, VariantId};
use crate::token::wire::wire;

/// The type of one value in a URL. That of a newtype is the type of what it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ParameterType {
    /// An `int`, or one of Rust's integer types.
    Int {
        /// The least that fits.
        min: i64,
        /// The greatest that fits.
        max: i64,
    },
    /// A `string`.
    String,
    /// A `bool`.
    Bool,
    /// An `extern type`.
    Extern,
    /// An enum whose variants have no fields.
    Enum,
}

/// Such a type, with all that it takes to read a value of it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Scalar {
    pub of: ParameterType,
    /// As it is written.
    pub name: SmolStr,
    /// Its place among the program's declared types, if it is one.
    pub declared: Option<usize>,
    /// For an `extern type`, the Rust that parses its text and prints it again.
    pub reader: Option<ExternId>,
    /// For an enum, its first variant.
    pub variant: Option<VariantId>,
}

/// What is made of all the texts that come under one name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Count {
    /// The last.
    One,
    /// An option of the last.
    Optional,
    /// A list of them all.
    Many,
}

wire!(struct Scalar { of, name, declared, reader, variant });
wire!(enum ParameterType { 0 => Int { min, max }, 1 => String, 2 => Bool, 3 => Extern, 4 => Enum });
wire!(enum Count { 0 => One, 1 => Optional, 2 => Many });

impl Scalar {
    pub const STRING: Scalar = Scalar::built_in(ParameterType::String, "string");
    pub const BOOL: Scalar = Scalar::built_in(ParameterType::Bool, "bool");

    pub const fn built_in(of: ParameterType, name: &'static str) -> Scalar {
        Scalar { of, name: SmolStr::new_static(name), declared: None, reader: None, variant: None }
    }

    /// Whether an empty text is one of its values, and not the lack of one.
    pub fn has_blank(&self) -> bool {
        self.declared.is_none() && matches!(self.of, ParameterType::String | ParameterType::Bool)
    }
}
