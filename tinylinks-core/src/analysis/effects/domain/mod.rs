//! Layer 3: the [`Domain`](crate::semantics::Domain) that walks a program's steps.
//!
//! A value is a term, and a closure is its code with what it captured. A function is not summed up
//! once for all its uses, but once for each *shape* of the functions that it is given: an *instance*.
//! Data, pages and lists of them are never part of a shape, so most functions have one instance. In
//! one that has callbacks, each call is of known code, and no constraint has to wait for anything.
//!
//! | module | its one job |
//! |---|---|
//! | [`reach`] | Which code can reach an event or a need. |
//! | [`accounts`] | Who pays for each evaluation, and in which attempt it is. |
//! | [`instances`] | The table of instances, and which must be evaluated again. |
//! | [`shapes`] | Parting a call's arguments into a shape and data. |
//! | [`checker`] | The state. |
//! | [`evaluation`] | Evaluating an instance, and the fixed point. |
//! | [`calls`] | Calls, and summing up closures that grow. |
//! | [`choices`], [`loops`] | Paths through `if` and `switch`, and turns of `for`. |
//! | [`steps`] | What each step does. |
//! | [`program`] | The program's own body, and what is left unmet at its end. |
//!
//! Each uses only those above it. The one way back is through the evaluator, which a call starts.

mod accounts;
mod calls;
mod checker;
mod choices;
mod evaluation;
mod instances;
mod loops;
mod program;
mod reach;
mod shapes;
mod steps;
#[cfg(test)]
mod tests;

pub(super) use checker::Checker;
