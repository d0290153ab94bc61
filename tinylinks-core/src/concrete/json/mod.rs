//! JSON, to and from values, with no tree in between. `absent.rs` stands in without the feature `json`.

mod decode;
mod encode;
mod ignored;
mod misfit;
mod syntax;

pub(crate) use decode::decode;
pub(crate) use encode::encode;
