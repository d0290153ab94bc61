//! The cookie that tells one browser from another. The server stores nothing for it.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use http::HeaderMap;

use crate::serve::settings::Cookie;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Session(pub [u8; 16]);

impl Session {
    pub fn generate() -> Session {
        Session(rand::random())
    }

    /// `rest` is what follows the cookie's name.
    pub fn read(rest: &[u8]) -> Option<Session> {
        let mut id = [0; 16];
        let length = URL_SAFE_NO_PAD.decode_slice(rest.strip_prefix(b"=")?, &mut id).ok()?;
        (length == id.len()).then_some(Session(id))
    }

    pub fn set(self, cookie: Cookie, reply: &mut HeaderMap) {
        cookie.set(format_args!("={}", URL_SAFE_NO_PAD.encode(self.0)), reply);
    }
}
