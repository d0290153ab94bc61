//! The facts of errors about declared predicates.

use smol_str::SmolStr;

use crate::code::Span;

/// `declared` is the predicate's name in its declaration.
#[derive(Clone, Debug)]
pub(crate) enum Misused {
    ValueCount { predicate: SmolStr, takes: usize, given: usize, declared: Span },
    NotData,
    PerFormWithValues,
    PerFormWritten { predicate: SmolStr, declared: Span },
}
