//! Patterns: as steps, and as a matrix that shows which values they miss.

mod binding;
pub(crate) mod coverage;
mod either;
pub(crate) mod matrix;
