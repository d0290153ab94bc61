//! Layer 4: saying what was found, in the program's own words. Nothing here affects a verdict.
//!
//! | module | its one job |
//! |---|---|
//! | [`phrase`] | A term as it would be written. |
//! | [`names`] | What the source calls a value, in one evaluation of one body. |
//! | [`story`] | Reading a need's trail. |
//! | [`writers`] | The `event`s that could be the missing one. |
//! | [`instead`] | What is known in place of a missing event. |
//! | [`errors`](mod@errors) | One report for each mistake. |
//! | [`describe`] | The effects that are printed beside a type. |
//!
//! Each uses only those above it.

mod describe;
mod errors;
mod instead;
mod names;
mod phrase;
mod story;
#[cfg(test)]
mod tests;
mod writers;

pub(super) use describe::conclusion;
pub(crate) use describe::{Clause, Conclusion, Description, Said};
pub(super) use errors::errors;
pub(crate) use phrase::Phrase;
