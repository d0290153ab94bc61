//! The faults of markup.

use smol_str::SmolStr;
use thiserror::Error;

use crate::html::Misplaced;

/// Why a page cannot be made safely.
#[derive(Debug, Error)]
pub enum BadMarkup {
    #[error("`Elem` cannot make the tag {0:?}")]
    Tag(SmolStr),
    #[error("`Elem` cannot make the attribute {0:?}")]
    Attribute(SmolStr),
    #[error("`Elem` cannot give <{0}> children")]
    Children(SmolStr),
    /// The checker would have refused it.
    #[error("this HTML has an error")]
    Literal,
    #[error("a form is inside a form")]
    FormInForm,
    #[error("a form's method, encoding, action or `_k` field is overridden")]
    FormOverridden,
    #[error("a form's `accept-charset` is not UTF-8")]
    Charset,
    #[error("a form is inside SVG or MathML, where it cannot be sent")]
    ForeignForm,
    #[error(transparent)]
    Misplaced(Misplaced),
    #[error("a computed `{0}` starts with `js:` or `javascript:`, so htmx would run it")]
    HtmxScript(SmolStr),
    #[error("a computed `{0}` has a filter in `[…]`, which htmx would run")]
    HtmxFilter(SmolStr),
}
