//! What HTML makes of a name or a piece of text.
//!
//! Literals go through these rules when they are compiled, and `Elem` when it runs.

mod attribute;
mod element;
mod escape;
#[cfg(feature = "run")]
pub(crate) mod url;

pub(crate) use attribute::{
    AttributeRole, Encoding, attribute_role, is_attribute_name, overrides_form,
};
pub(crate) use element::{Content, Element, Marker, is_tag_name};
pub use escape::{escape, visible_text};

/// The query parameter and the hidden field that carry a sealed closure.
pub const TOKEN_FIELD: &str = "_k";
