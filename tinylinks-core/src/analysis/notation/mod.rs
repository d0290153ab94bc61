//! A program's type with its effects, printed in two ways.

mod paper;
mod readable;

use super::Analysis;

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

impl Analysis {
    pub fn print(&self, notation: Notation) -> String {
        match notation {
            Notation::Readable => readable::print(self),
            Notation::Paper => paper::print(self),
        }
    }
}
