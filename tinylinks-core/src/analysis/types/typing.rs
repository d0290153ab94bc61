//! What inference hands on.

use std::collections::HashSet;

use super::store::{Store, Type};
use crate::code::Position;

pub(crate) struct Typing {
    pub store: Store,
    pub result: Type,
    /// The type of each variable.
    pub variables: Vec<Type>,
    /// For each variable, whether it can only hold data, and so no function, link or form.
    pub holds_data: Vec<bool>,
    /// For each variable, whether it is itself a function or a page, which no event can be about.
    pub never_data: Vec<bool>,
    /// The type of each `fun`.
    pub(super) functions: Vec<Type>,
    /// The steps that have a type error.
    pub ill_typed: HashSet<Position>,
}
