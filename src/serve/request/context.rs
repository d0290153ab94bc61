//! What the application binds a request's tokens to.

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

    pub(crate) fn of(request: &Parts) -> &[u8] {
        request.extensions.get::<Context>().map_or(&[], |context| &context.0)
    }
}

impl std::fmt::Debug for Context {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Context(..)")
    }
}
