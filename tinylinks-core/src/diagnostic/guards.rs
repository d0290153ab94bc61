//! The facts of errors and warnings about who may call an extern.

use smol_str::SmolStr;

use super::Mark;
use crate::code::Span;

#[derive(Clone, Debug)]
pub(crate) enum Misguarded {
    MarkForm(Mark),
    SecondMark,
    /// One that only a program can start with.
    AttributeOfModule,
    /// A name in an `only`.
    UnknownCaller {
        name: SmolStr,
        near: Option<SmolStr>,
    },
    /// A mention of the extern `name`, outside all that its `only` names.
    NotACaller {
        name: SmolStr,
        callers: Vec<SmolStr>,
        mark: Span,
    },
    NotAClause,
    BracedClause,
    RequiredEquality,
    GivenAfterCommit,
}

/// Why a value that an extern takes is a key.
#[derive(Clone, Debug)]
pub(crate) enum Keyed {
    ByName,
    /// With the name of its type.
    ByTypeName(SmolStr),
    /// The predicate takes that type, at `declared`.
    ByType {
        of: SmolStr,
        predicate: SmolStr,
        declared: Span,
    },
    /// The predicate has a parameter of its name, at `declared`.
    ByParameter {
        predicate: SmolStr,
        declared: Span,
    },
    /// With the `per form` predicate, where it is required.
    InWrite(Span),
}

/// What should not be given a stale row.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Taker {
    Write,
    /// It can write the `per request` event that is here.
    Guard(Span),
}
