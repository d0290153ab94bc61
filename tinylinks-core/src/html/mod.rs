//! What HTML makes of a name or a piece of text.
//!
//! Literals go through these rules when they are compiled, and `Elem` when it runs.

mod attribute;
mod context;
mod element;
mod escape;
mod form;
pub(crate) mod htmx;
#[cfg(feature = "check")]
mod libraries;
#[cfg(feature = "run")]
pub(crate) mod url;

#[cfg(feature = "check")]
pub(crate) use attribute::FORM_ATTRIBUTES;
#[cfg(feature = "run")]
pub(crate) use attribute::is_for_htmx;
pub(crate) use attribute::{AttributeRole, Loads, attribute_role, is_attribute_name, is_icon};
pub(crate) use context::{Context, Misplaced};
pub(crate) use element::{Content, Element, Marker, is_tag_name};
pub use escape::{escape, visible_text};
pub(crate) use form::{Encoding, overrides_form, sends_utf8};
#[cfg(feature = "check")]
pub(crate) use libraries::Library;

/// The query parameter and the hidden field that carry a sealed closure.
pub const TOKEN_FIELD: &str = "_k";
