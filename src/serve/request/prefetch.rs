//! Requests that come ahead of a click. They must run nothing, and leave the click working.

use http::{HeaderMap, HeaderValue};

/// Only browsers send `Sec-Purpose`, and never for a page that is to be shown now.
pub(crate) fn is_prefetch(request: &HeaderMap) -> bool {
    let says = |value: &HeaderValue, words: &[&str]| {
        value.as_bytes().split(|byte| b",;".contains(byte)).any(|item| {
            words.iter().any(|word| item.trim_ascii().eq_ignore_ascii_case(word.as_bytes()))
        })
    };
    request.iter().any(|(name, value)| match name.as_str() {
        "sec-purpose" => true,
        "x-sec-purpose" | "purpose" | "x-purpose" | "x-moz" => {
            says(value, &["prefetch", "prerender", "preview"])
        }
        "hx-preloaded" => says(value, &["true"]),
        _ => false,
    })
}
