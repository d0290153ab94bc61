//! Layer 2: the algebra of facts and needs. It knows terms, and nothing of the program's steps.
//!
//! A *fact* is an event and a condition under which it has occurred. A *need* is a goal and the
//! condition under which it is still unmet. A body gathers both in a [`Frame`], and a
//! [`Summary`](summary::Summary) is what is left of them once the body's own names are gone.
//!
//! | module | its one job |
//! |---|---|
//! | [`journal`], [`summary`], [`frame`], [`scope`], [`prover`] | The data. |
//! | [`learn`] | Adding a fact, also one about every item. |
//! | [`outcomes`] | Getting a value and its facts: from a summary, or out of a list. |
//! | [`lookup`], [`demand`] | Holding a goal against the facts: the paper's `check`. |
//! | [`abbreviate`] | Naming a value that is too large to go through. |
//! | [`eliminate`] | Taking names out of a condition, by reasoning about equality. |
//! | [`inherit`] | What a caller sees of the needs. |
//! | [`treatments`], [`outline`] | What it sees of the result. |
//! | [`guesses`], [`restate`] | What it sees of the facts. |
//! | [`sum_up`] | Putting those three together. |
//! | [`loop_facts`] | What a loop's body says of the whole loop. |
//!
//! Each uses only those above it in the table. Every operation may lose precision in one way only:
//! a need's condition may grow, and a fact's may shrink.

mod abbreviate;
mod demand;
mod eliminate;
mod frame;
mod guesses;
mod inherit;
mod journal;
mod learn;
mod lookup;
mod loop_facts;
mod outcomes;
mod outline;
mod prover;
mod restate;
mod scope;
mod sum_up;
mod summary;

#[cfg(test)]
mod tests;
mod treatments;

pub(super) use frame::Frame;
pub(super) use journal::{Journal, Loss, Moment, Occurrence, Record, Stop, Trail};
pub(super) use prover::Prover;
pub(super) use summary::{Closed, Need};
