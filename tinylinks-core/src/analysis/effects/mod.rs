//! Denotable values and effects: the paper's `Dval`, `Constr` and `TPred`.
//!
//! Beside its type, each value has what is [`Known`](known::Known) of it and an
//! [`Annotation`](terms::Annotation), which says what using it needs and gives.
//! A parameter's annotation is a variable, and a call through one leaves
//! constraints that are solved when an argument is put in its place. So a
//! function is summed up once, and its summary serves every call.
//!
//! `docs/analysis.md` has the rules and the argument for their soundness.

mod apply;
mod blur;
mod demand;
mod domain;
mod explain;
mod functions;
mod inference;
mod join;
mod knowledge;
mod known;
mod print;
mod rewrite;
mod scope;
mod solver;
mod terms;
mod trail;
mod walk;
mod widen;

pub(super) use inference::{Conclusion, infer};
pub(super) use known::{Identifier, Known};
pub(super) use terms::{Annotation, Call, Event, Fact, Facts, Goal, Needs, Path};
