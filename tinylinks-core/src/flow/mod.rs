//! What each request can run, and where its closures, URLs and rows can go.
//!
//! The map and some lints read this. It may find more than can happen, and the proof uses none of it.
//!
//! | part | job |
//! |---|---|
//! | [`cells`] | Sets that only grow |
//! | [`reach`] | What is found, and what the tracer asks about types |
//! | [`tracer`], [`steps`] | The search |

mod cells;
mod reach;
mod steps;
mod tracer;

pub(crate) use reach::*;
