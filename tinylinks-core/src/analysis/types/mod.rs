//! Simple types: the paper's `TypeS`, inferred in the manner of Hindley and Milner.

mod classes;
mod declared;
mod domain;
mod endless;
mod fields;
mod functions;
mod held;
mod inference;
mod labels;
mod primitives;
mod print;
mod queries;
mod records;
mod require;
mod scheme;
mod shape;
mod sites;
mod store;
mod typing;
mod unify;

pub(super) use held::ClosureVariables;
pub(super) use inference::infer;
pub(super) use print::{Effects, Printer};
pub(crate) use queries::Inferred;
pub(super) use shape::Shape;
pub(super) use store::{Head, Node, Store, Type};
pub(crate) use typing::Typing;
