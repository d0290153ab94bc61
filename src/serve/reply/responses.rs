//! The status and headers of each sort of reply.

use http::header::{
    CACHE_CONTROL, CONTENT_TYPE, LOCATION, REFERRER_POLICY, X_CONTENT_TYPE_OPTIONS,
};
use http::{HeaderMap, HeaderValue, Response, StatusCode};

/// Unlike `no-store`, this lets Back show a page that is still cached.
const REVALIDATE: HeaderValue = HeaderValue::from_static("private, no-cache");
const NEVER_STORE: HeaderValue = HeaderValue::from_static("no-store");

fn reply(status: StatusCode, cache: HeaderValue, mut html: String) -> Response<String> {
    let is_document = html.as_bytes().split_at_checked(5).is_some_and(|(tag, rest)| {
        tag.eq_ignore_ascii_case(b"<html")
            && rest.first().is_some_and(|next| *next == b'>' || next.is_ascii_whitespace())
    });
    if is_document {
        html.insert_str(0, "<!DOCTYPE html>");
    }
    let mut headers = HeaderMap::with_capacity(6);
    headers.insert(CONTENT_TYPE, const { HeaderValue::from_static("text/html; charset=utf-8") });
    headers.insert(CACHE_CONTROL, cache);
    headers.insert(REFERRER_POLICY, const { HeaderValue::from_static("same-origin") });
    headers.insert(X_CONTENT_TYPE_OPTIONS, const { HeaderValue::from_static("nosniff") });
    let mut response = Response::new(html);
    (*response.status_mut(), *response.headers_mut()) = (status, headers);
    response
}

pub(super) fn with_status(status: u16, html: String) -> Response<String> {
    let status = StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
    reply(status, REVALIDATE, html)
}

/// For a status that allows no content. A cache takes the type of a 304 for that of what it has kept.
pub(super) fn empty(status: u16) -> Response<String> {
    let mut response = with_status(status, String::new());
    response.headers_mut().remove(CONTENT_TYPE);
    response
}

pub(crate) fn redirect(location: &str) -> Response<String> {
    let mut response = unstored(StatusCode::SEE_OTHER, String::new());
    let location = HeaderValue::try_from(location).expect("a URL's controls have been escaped");
    response.headers_mut().insert(LOCATION, location);
    response
}

/// For what must not be kept as the page.
pub(crate) fn unstored(status: StatusCode, html: String) -> Response<String> {
    reply(status, NEVER_STORE, html)
}

/// A frame ignores a reply that is not HTML. This one leaves the frame, and then asks again.
const LEAVE_FRAME: &str = "<html><meta name=\"turbo-visit-control\" content=\"reload\">\
    <meta http-equiv=\"refresh\" content=\"0\"></html>";

/// Browsers and htmx discard a prefetch that fails, and ask again on the click.
///
/// Turbo uses it for the click whatever its status. If it is not HTML, Turbo has the browser load the link.
pub(crate) fn prefetch_refused(request: &HeaderMap) -> Response<String> {
    let mut response = unstored(StatusCode::SERVICE_UNAVAILABLE, String::new());
    if request.contains_key("turbo-frame") {
        response.body_mut().push_str(LEAVE_FRAME);
    } else {
        response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static("text/plain"));
    }
    response
}
