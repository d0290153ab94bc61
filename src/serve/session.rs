//! The cookie that tells one browser from another. The server stores nothing for it.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use http::header::COOKIE;
use http::{HeaderMap, HeaderValue};

#[derive(Clone, Copy)]
pub(super) enum Cookie {
    Plain,
    Secure,
}

impl Cookie {
    fn name(self) -> &'static str {
        match self {
            Cookie::Plain => "tinylinks",
            Cookie::Secure => "__Host-tinylinks",
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Session(pub [u8; 16]);

impl Session {
    pub fn generate() -> Session {
        Session(rand::random())
    }

    /// Headers are read as bytes, since some other cookie may not be ASCII.
    pub fn of(headers: &HeaderMap, cookie: Cookie) -> Option<Session> {
        let mut pairs = headers
            .get_all(COOKIE)
            .iter()
            .flat_map(|header| header.as_bytes().split(|&byte| byte == b';'));
        pairs.find_map(|pair| {
            let value =
                pair.trim_ascii().strip_prefix(cookie.name().as_bytes())?.strip_prefix(b"=")?;
            Some(Session(URL_SAFE_NO_PAD.decode(value).ok()?.try_into().ok()?))
        })
    }

    pub fn set_cookie(self, cookie: Cookie) -> Option<HeaderValue> {
        let secure = if matches!(cookie, Cookie::Secure) { "; Secure" } else { "" };
        let value = URL_SAFE_NO_PAD.encode(self.0);
        format!("{}={value}; HttpOnly; SameSite=Lax; Path=/{secure}", cookie.name()).try_into().ok()
    }
}
