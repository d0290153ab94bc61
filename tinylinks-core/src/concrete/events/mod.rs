//! The paper's events environment, `EEnv`.
//!
//! Every run keeps its events and tests each `assert` and `requires`, so a bug in the checker lets
//! nobody in. [`ledger`] and [`numbering`] decide that, and use nothing of the checker's.
//! [`history`] only tells Rust what occurred.

mod history;
mod ledger;
mod numbering;

pub(super) use history::History;
pub use history::{Event, EventLog, Mark};
pub(super) use ledger::{Ledger, Tested};
