//! A program's type with its effects, printed in two ways.

mod paper;
mod readable;

use super::effects::Conclusion;
use super::types::Typing;

/// How a type is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `(value: int) -> (dbpass: a) -> xml requires PriceIs(value)`
    #[default]
    Readable,
    /// As in the paper's section "Implementation and Examples".
    Paper,
}

pub(super) fn print(typing: &Typing, conclusion: &Conclusion, notation: Notation) -> String {
    match notation {
        Notation::Readable => readable::print(typing, conclusion),
        Notation::Paper => paper::print(typing, conclusion),
    }
}
