//! What each name means, and who may declare it.

mod built_in;
mod captures;
mod modules;
mod notes;
mod only;
mod scope;

pub(super) use only::Callers;
pub(super) use scope::{Meaning, OpenGroup, Scopes};
