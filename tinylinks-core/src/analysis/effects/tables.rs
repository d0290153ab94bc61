//! Hash tables with a quick hash. Their keys are the checker's own numbers, which no one picks.
//!
//! Nothing goes through one in its own order, so no verdict depends on a hash.

pub(super) use rustc_hash::{FxHashMap as Table, FxHashSet as Set};
