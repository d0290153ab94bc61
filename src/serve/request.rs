//! What is read from a request, besides its URL and its cookie.

use std::error::Error;

use http::header::{CONTENT_LENGTH, CONTENT_TYPE};
use http::request::Parts;
use http::{HeaderMap, Uri};
use http_body::Body;
use http_body_util::{BodyExt, LengthLimitError, Limited};

use super::Failure;

/// Bytes that a request's tokens are bound to, such as a tenant or the application's own session id.
///
/// Put it among the request's extensions. A token opens only with the context that it was sealed with,
/// so changing the context ends all earlier links and forms: that is how to log out.
#[derive(Clone, Default)]
pub struct Context(Vec<u8>);

impl Context {
    /// A context of these bytes. They are not sent to the browser.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Context {
        Context(bytes.into())
    }

    pub(super) fn of(request: &Parts) -> &[u8] {
        request.extensions.get::<Context>().map_or(&[], |context| &context.0)
    }
}

impl std::fmt::Debug for Context {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Context(..)")
    }
}

/// With any prefix that a nested router has taken off.
pub(super) fn full_uri(request: &Parts) -> &Uri {
    #[cfg(feature = "axum")]
    if let Some(original) = request.extensions.get::<axum::extract::OriginalUri>() {
        return &original.0;
    }
    &request.uri
}

/// Whether the browser is fetching ahead of a click. Older ones use the other two headers.
pub(super) fn is_prefetch(headers: &HeaderMap) -> bool {
    let says_prefetch =
        |name| headers.get(name).is_some_and(|value| value.as_bytes().starts_with(b"prefetch"));
    headers.contains_key("sec-purpose") || says_prefetch("purpose") || says_prefetch("x-moz")
}

/// The body of a posted form, still encoded.
pub(super) async fn form_body<B>(
    headers: &HeaderMap,
    body: B,
    limit: usize,
) -> Result<impl AsRef<[u8]> + use<B>, Failure>
where
    B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
{
    // This type is always UTF-8, so a `charset` changes nothing.
    let media_type = headers
        .get(CONTENT_TYPE)
        .and_then(|value| value.as_bytes().split(|&byte| byte == b';').next());
    if !media_type.is_some_and(|name| {
        name.trim_ascii().eq_ignore_ascii_case(b"application/x-www-form-urlencoded")
    }) {
        return Err(Failure::ContentType);
    }
    let announced =
        headers.get(CONTENT_LENGTH).and_then(|value| value.to_str().ok()?.parse::<u64>().ok());
    if announced > Some(limit as u64) {
        return Err(Failure::BodyTooLarge);
    }
    match Limited::new(body, limit).collect().await {
        Ok(collected) => Ok(collected.to_bytes()),
        Err(error) if error.is::<LengthLimitError>() => Err(Failure::BodyTooLarge),
        Err(_) => Err(Failure::BadToken),
    }
}
