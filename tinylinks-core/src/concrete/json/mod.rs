//! JSON, to and from values, with no tree in between. `absent.rs` stands in without the feature `json`.

mod encode;

pub(crate) use encode::encode;
