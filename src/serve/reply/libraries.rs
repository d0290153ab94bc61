//! Replies that htmx or Turbo would drop, in a form that they act on.

use http::header::{CONTENT_TYPE, LOCATION};
use http::request::Parts;
use http::{HeaderName, Method, Response, StatusCode};

use crate::serve::request::{Library, main_value_is};

pub(crate) fn suit_library<C>(request: &Parts, reply: &mut Response<C>) {
    match (reply.status(), Library::of(&request.headers)) {
        // The browser follows a redirect before htmx sees its headers, and not to another origin.
        (StatusCode::SEE_OTHER, Some(Library::Htmx)) => {
            let headers = reply.headers_mut();
            let is_away = headers.get(LOCATION).is_some_and(|url| is_absolute(url.as_bytes()));
            let is_told = ["hx-redirect", "hx-location", "hx-refresh"]
                .iter()
                .any(|name| headers.contains_key(*name));
            if (is_away || is_told)
                && let Some(url) = headers.remove(LOCATION)
            {
                headers.extend((!is_told).then(|| (HeaderName::from_static("hx-redirect"), url)));
                *reply.status_mut() = StatusCode::OK;
            }
        }
        // Drive shows a form's page with any status but this one.
        (StatusCode::OK, Some(Library::TurboDrive))
            if request.method != Method::GET
                && main_value_is(reply.headers(), CONTENT_TYPE, "text/html") =>
        {
            *reply.status_mut() = StatusCode::NON_AUTHORITATIVE_INFORMATION;
        }
        _ => {}
    }
}

/// Only the target of `redirectAway` has a scheme.
fn is_absolute(url: &[u8]) -> bool {
    let scheme = url.split(|&byte| byte == b':').next().filter(|scheme| scheme.len() < url.len());
    scheme.is_some_and(|scheme| {
        [&b"http"[..], b"https"].iter().any(|web| scheme.eq_ignore_ascii_case(web))
    })
}
