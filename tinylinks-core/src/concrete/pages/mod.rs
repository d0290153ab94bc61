//! Writing a page. A [`Draft`] escapes what it is given at once, and ends as an `xml` value.

mod attributes;
mod draft;
mod elements;
mod rewrite;

pub(crate) use draft::Draft;
