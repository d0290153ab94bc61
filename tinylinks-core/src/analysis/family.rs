//! The types whose values can be told apart by their outside. Inference finds them, and effects use them.

use crate::code::VariantId;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Family {
    Bool,
    List,
    Option,
    /// With its first variant.
    Enum(VariantId),
}
