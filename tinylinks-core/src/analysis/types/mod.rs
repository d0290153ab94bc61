//! Simple types: the paper's `TypeS`, inferred in the manner of Hindley and Milner.

mod class;
mod declared;
mod domain;
mod fields;
mod functions;
mod inference;
mod labels;
mod primitives;
mod print;
mod records;
mod scheme;
mod shape;
mod sites;
mod store;
mod unify;
mod warnings;

use std::collections::HashSet;

pub(super) use print::{Effects, Printer};
pub(super) use shape::Shape;
pub(super) use store::{Head, Node, Store, Type};

pub(super) use inference::infer;

use super::family::Family;
use crate::code::Position;
use crate::diagnostic::Report;

/// The result of inference.
pub(super) struct Typing {
    pub store: Store,
    pub result: Type,
    /// For each variable, whether it can only hold data, and so no function, link or form.
    pub holds_data: Vec<bool>,
    /// For each variable, whether it is itself a function or a page, which no event can be about.
    pub never_data: Vec<bool>,
    /// For each variable, the family of its type, if that has one in every call.
    pub families: Vec<Option<Family>>,
    /// The steps that have a type error.
    pub ill_typed: HashSet<Position>,
    pub warnings: Vec<Report>,
}
