//! What a reply is wanted for.

use http::header::UPGRADE_INSECURE_REQUESTS;
use http::{HeaderMap, HeaderValue};

/// Whether a browser will show the reply as a page, with a place in its history.
///
/// Over plain HTTP it sends no `Sec-Fetch-Mode`.
pub(crate) fn is_navigation(request: &HeaderMap) -> bool {
    request.contains_key(UPGRADE_INSECURE_REQUESTS)
        || request.get("sec-fetch-mode").is_some_and(|mode| mode == "navigate")
}

/// Such a request comes ahead of a click. It must run nothing, and leave the click working.
///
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
