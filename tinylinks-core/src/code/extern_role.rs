//! What a transaction needs to know of an extern. The checker and the machine read none of it.

use super::FunctionId;
use crate::token::wire::wire;

/// How one extern stands to the program's transaction.
#[derive(Clone, Copy, Debug, Default)]
pub struct ExternRole {
    /// When its Rust runs.
    pub timing: Timing,
    /// Whether it requires a `per form` event.
    pub is_write: bool,
    /// The function that calls its Rust.
    pub(crate) function: FunctionId,
}

/// When the Rust of an extern runs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Timing {
    /// At once, with no part in any transaction.
    #[default]
    Outside,
    /// At once, on the run's connection.
    InTransaction,
    /// It has `#[after_commit]`.
    AfterCommit,
}

wire!(struct ExternRole { timing, is_write, function });
wire!(enum Timing { 0 => Outside, 1 => InTransaction, 2 => AfterCommit });
