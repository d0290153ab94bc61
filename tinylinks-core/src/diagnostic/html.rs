//! Markup that is malformed or unsafe.

use smol_str::SmolStr;

use crate::html::Misplaced;

#[derive(Clone, Debug)]
pub(crate) enum Html {
    BadName(SmolStr),
    AttributeTwice(SmolStr),
    HoleInCodeAttribute(SmolStr),
    NotLiteralText(SmolStr),
    ElementInText(SmolStr),
    ClosesItself(SmolStr),
    NeverCloses,
    Plaintext,
    CodeThroughElem(SmolStr),
    TakesNoChildren(SmolStr),
    Misplaced(Misplaced),
    ForeignForm,
    FormInForm,
    /// With the attribute that does it, if that is where the error is.
    Overridden(Option<SmolStr>),
    Charset,
    ReservedLabel,
    LabelWithoutField {
        label: SmolStr,
        near: Option<SmolStr>,
    },
}
