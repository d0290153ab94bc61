//! The bytes that sealed tokens depend on. **They never change**: a token outlives its release.
//!
//! | part | what it fixes |
//! |---|---|
//! | [`wire`] | Numbers and text |
//! | [`markup`] | The marks in a captured page |
//! | `fingerprint` | Format 1: the hash of a whole program |
//! | `unhashed` | The tokens that neither format sees |
//! | `captures` | The order of what a closure holds |
//! | `hashing` | Format 2: the hashes of one closure's source |
//! | `snapshot` | A closure and its values |
//!
//! Four inputs are made elsewhere, and may not change for a program that compiles today: how
//! `syntax/row.rs` numbers tokens, which of them the parser calls unhashed, the notes of
//! `lower/names/notes.rs`, and `percent::respelled`.
//! The seal around it all is `src/serve/token` in the `tinylinks` crate.
//!
//! `docs/internals/token-formats.md` lists the bytes, and golden tokens test them. Other bytes are a
//! new format, with a version and golden tokens of its own.

mod markup;
pub(crate) mod wire;

#[cfg(feature = "check")]
mod captures;
#[cfg(feature = "check")]
pub(crate) mod fingerprint;
#[cfg(feature = "check")]
pub(crate) mod hashing;
#[cfg(feature = "run")]
pub(crate) mod snapshot;
#[cfg(feature = "check")]
pub(crate) mod unhashed;

#[cfg(feature = "check")]
pub(crate) use captures::order_captures_by_source;
