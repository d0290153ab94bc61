//! What inference hands on.

use std::collections::{BTreeSet, HashSet};

use super::store::{Store, Type};
use crate::code::{FunctionId, Position};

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
    /// Those that never return. A mention of one may have another result than its type says.
    pub(super) endless: BTreeSet<FunctionId>,
    /// The steps that have a type error.
    pub ill_typed: HashSet<Position>,
}
