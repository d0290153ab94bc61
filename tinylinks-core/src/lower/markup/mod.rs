//! HTML literals as steps, and the `html` errors that the syntax tree alone shows.

mod element_checks;
mod form_checks;
mod literal;
mod placement;

pub(super) use form_checks::Ties;
