//! The faults of markup, and their words.

use std::fmt;

use smol_str::SmolStr;

use crate::html::Misplaced;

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
    Charset,
    ForeignForm,
    Misplaced(Misplaced),
    /// Each with its attribute.
    HtmxScript(SmolStr),
    HtmxFilter(SmolStr),
}

impl fmt::Display for BadMarkup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            BadMarkup::Tag(tag) => write!(f, "`Elem` cannot make the tag {tag:?}"),
            BadMarkup::Attribute(name) => write!(f, "`Elem` cannot make the attribute {name:?}"),
            BadMarkup::Children(tag) => write!(f, "`Elem` cannot give <{tag}> children"),
            BadMarkup::Literal => f.write_str("this HTML has an error"),
            BadMarkup::ForeignForm => {
                f.write_str("a form is inside SVG or MathML, where it cannot be sent")
            }
            BadMarkup::Misplaced(Misplaced::BreaksOut(tag)) => {
                write!(f, "a <{tag}> would end the SVG or MathML that it is put in")
            }
            BadMarkup::Misplaced(Misplaced::Closes(tag)) => {
                write!(f, "markup in a <{tag}> holds `</{tag}>`, which would close it early")
            }
            BadMarkup::Charset => f.write_str("a form's `accept-charset` is not UTF-8"),
            BadMarkup::HtmxScript(name) => write!(
                f,
                "a computed `{name}` starts with `js:` or `javascript:`, so htmx would run it"
            ),
            BadMarkup::HtmxFilter(name) => {
                write!(f, "a computed `{name}` has a filter in `[…]`, which htmx would run")
            }
            BadMarkup::FormInForm => f.write_str("a form is inside a form"),
            BadMarkup::FormOverridden => {
                f.write_str("a form's method, encoding, action or `_k` field is overridden")
            }
        }
    }
}
