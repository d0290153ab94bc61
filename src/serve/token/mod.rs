//! Sealed tokens, and the cookies that they are bound to.
//!
//! **The bytes that this folder writes never change.** Browsers hold tokens and cookies of earlier
//! releases, and each must still open. A new format takes a new first byte, and new golden tokens.
//! The same holds for `tinylinks-core/src/token`, which writes the closure inside a token.
//! `docs/internals/token-formats.md` gives the formats.

mod binding;
mod envelope;
mod login;
mod receipt;
mod sealer;
mod session;
mod text;
mod tracking;
mod visitor;

pub(super) use binding::Kind;
pub(super) use login::LoginChange;
pub(super) use sealer::Sealer;
pub(super) use text::Topic;
pub(super) use visitor::Visitor;
