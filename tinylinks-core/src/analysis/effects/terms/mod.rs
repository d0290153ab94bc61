//! Layer 1: terms. What is known of a value, a condition or an event is one [`Term`].
//!
//! A term is a constant, a name, or a [`TermKind`] over other terms: the paper's `Dval`, grown to hold
//! operators, choices and closures. Terms are interned and built in normal form. So a term is a
//! number, and two values with the same term are equal in every run.
//!
//! | module | what it adds |
//! |---|---|
//! | [`kind`], [`measure`], [`store`] | What terms there are, what is cached of each, and where they live. |
//! | [`erase`] | A value as data. |
//! | [`conditions`] | Truth values as decision diagrams. |
//! | [`queries`] | Questions about a term's shape. |
//! | [`values`], [`compare`], [`operators`] | Building and taking apart, testing, and folding. |
//! | [`merge`] | Which alternatives of a choice may become one. |
//! | [`rewrite`] | Substitution, which builds anew and so folds what it makes foldable. |
//!
//! Each uses only those above it in the table. None knows of facts, needs or the program's steps.

mod compare;
mod conditions;
mod erase;
mod kind;
mod measure;
mod merge;
mod operators;
mod queries;
mod rewrite;
mod store;
#[cfg(test)]
pub(super) mod tests;
mod values;

pub(super) use conditions::Condition;
pub(super) use kind::{Predicate, SummaryId, Tag, Term, TermKind};
pub(super) use measure::Traits;
pub(super) use merge::Likeness;
pub(super) use rewrite::Substitution;
pub(super) use store::{ClosureTypes, Terms};
