//! What each name means, and who may declare it.

mod built_in;
mod captures;
mod modules;
mod notes;
mod scope;

pub(super) use scope::{Meaning, OpenGroup, Scopes};
