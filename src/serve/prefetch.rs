//! Requests that come ahead of a click. They must run nothing, and leave the click working.

use http::header::CONTENT_TYPE;
use http::{HeaderMap, HeaderValue, Response, StatusCode};

use super::reply;

/// Only browsers send `Sec-Purpose`, and never for a page that is to be shown now.
pub(super) fn is_prefetch(request: &HeaderMap) -> bool {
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

/// A frame ignores a reply that is not HTML. This one leaves the frame, and then asks again.
const LEAVE_FRAME: &str = "<html><meta name=\"turbo-visit-control\" content=\"reload\">\
    <meta http-equiv=\"refresh\" content=\"0\"></html>";

/// Browsers and htmx discard a prefetch that fails, and ask again on the click.
///
/// Turbo uses it for the click whatever its status. If it is not HTML, Turbo has the browser load the link.
pub(super) fn refuse(request: &HeaderMap) -> Response<String> {
    let mut response = reply::empty(StatusCode::SERVICE_UNAVAILABLE);
    if request.contains_key("turbo-frame") {
        response.body_mut().push_str(LEAVE_FRAME);
    } else {
        response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static("text/plain"));
    }
    response
}
