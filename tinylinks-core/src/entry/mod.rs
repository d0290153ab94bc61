//! The ways into this crate. They share one [`pipeline`].
//!
//! | door | takes | gives |
//! |---|---|---|
//! | [`compile_tokens`] | the input of the macro | an image to expand to, or errors at its tokens |
//! | [`check_text`] | source text | a verdict, with errors at lines and columns |
//! | `run_text` | that text once parsed, checked or not | the result of running it |
//! | `map_text` | that text once parsed | its map, if it is accepted |

pub(crate) mod check_text;
pub(crate) mod compile_tokens;
#[cfg(feature = "run")]
pub(crate) mod map_text;
mod pipeline;
#[cfg(feature = "run")]
pub(crate) mod run_text;
