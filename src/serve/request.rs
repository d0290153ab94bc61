//! What is read from a request, besides its URL, its cookie and its body.

use http::Uri;
use http::request::Parts;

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
