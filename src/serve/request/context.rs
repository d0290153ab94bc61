//! What the application binds a request's tokens to.

use http::request::Parts;

/// Bytes that a request's tokens are bound to, such as a tenant or a login.
///
/// Put it among the request's extensions. A token opens only with the context that it was sealed with,
/// so changing the context ends all earlier links and forms: that is how to log out.
#[derive(Clone, Default)]
pub struct Context {
    bytes: Vec<u8>,
    is_login: bool,
}

impl Context {
    /// A context of these bytes. They are not sent to the browser.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Context {
        Context { bytes: bytes.into(), is_login: false }
    }

    /// The context of a visitor who is logged in. `id` must be new at each login, as a session's id is.
    ///
    /// Tokens are bound to it as by [`Context::new`]. Also, the first page that is served without
    /// it has the browser drop the pages that it has kept, so that Back cannot show them.
    pub fn login(id: impl Into<Vec<u8>>) -> Context {
        Context { bytes: id.into(), is_login: true }
    }

    pub(crate) fn of(request: &Parts) -> &[u8] {
        request.extensions.get::<Context>().map_or(&[], |context| &context.bytes)
    }

    pub(crate) fn login_of(request: &Parts) -> Option<&[u8]> {
        let context = request.extensions.get::<Context>()?;
        context.is_login.then_some(&context.bytes)
    }
}

impl std::fmt::Debug for Context {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Context(..)")
    }
}
