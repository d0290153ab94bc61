//! The faults of markup, and their words.

use std::fmt;

use smol_str::SmolStr;

use super::error::{Cause, Fault};

/// Why a page cannot be made safely.
#[derive(Debug)]
pub enum BadMarkup {
    Tag(SmolStr),
    Attribute(SmolStr),
    Children(SmolStr),
    /// The checker would have refused it.
    Literal,
    FormInForm,
    FormOverridden,
}

impl From<BadMarkup> for Cause {
    fn from(markup: BadMarkup) -> Self {
        Fault::Html(markup).into()
    }
}

impl fmt::Display for BadMarkup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            BadMarkup::Tag(tag) => write!(f, "`Elem` cannot make the tag {tag:?}"),
            BadMarkup::Attribute(name) => write!(f, "`Elem` cannot make the attribute {name:?}"),
            BadMarkup::Children(tag) => write!(f, "`Elem` cannot give <{tag}> children"),
            BadMarkup::Literal => f.write_str("this HTML has an error"),
            BadMarkup::FormInForm => f.write_str("a form is inside a form"),
            BadMarkup::FormOverridden => {
                f.write_str("a form's method, encoding, action or `_k` field is overridden")
            }
        }
    }
}
