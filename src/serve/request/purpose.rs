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

/// The script that has sent a request in the browser's place.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Library {
    Htmx,
    TurboFrame,
    /// It replaces the whole page.
    TurboDrive,
}

impl Library {
    pub fn of(request: &HeaderMap) -> Option<Library> {
        const HEADERS: [(&str, Library); 3] = [
            ("hx-request", Library::Htmx),
            ("turbo-frame", Library::TurboFrame),
            ("x-turbo-request-id", Library::TurboDrive),
        ];
        HEADERS.into_iter().find(|each| request.contains_key(each.0)).map(|each| each.1)
    }
}

/// Whether the reply goes into the page that is there, which keeps its own URL.
pub(crate) fn is_for_fragment(request: &HeaderMap) -> bool {
    match Library::of(request) {
        Some(Library::Htmx) => !request.contains_key("hx-boosted"),
        library => library == Some(Library::TurboFrame),
    }
}
