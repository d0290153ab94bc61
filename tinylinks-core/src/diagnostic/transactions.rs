//! The facts of errors about transactions.

use smol_str::SmolStr;

use crate::code::Span;

#[derive(Clone, Debug)]
pub(crate) enum Transacted {
    Second {
        first: Span,
    },
    /// A module has one of this name, and the program does not.
    NotSupplied(SmolStr),
    /// An extern that cannot wait mentions it.
    NotAsync(SmolStr),
    PutOffWithResult,
    PutOffMentions(SmolStr),
    PutOffWithNoTransaction,
}
