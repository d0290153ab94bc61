//! The cookie that tells one browser from another. The server stores nothing for it.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use http::header::{COOKIE, SET_COOKIE};
use http::{HeaderMap, HeaderValue};

#[derive(Clone, Copy)]
pub(super) enum Cookie {
    Plain,
    Secure,
}

impl Cookie {
    pub fn name(self) -> &'static str {
        match self {
            Cookie::Plain => "tinylinks",
            Cookie::Secure => "__Host-tinylinks",
        }
    }

    /// What follows the name, for each cookie that starts with it. As bytes, since another may not be ASCII.
    pub fn sent(self, request: &HeaderMap) -> impl Iterator<Item = &[u8]> {
        let headers = request.get_all(COOKIE).iter();
        let pairs = headers.flat_map(|header| header.as_bytes().split(|&byte| byte == b';'));
        pairs.filter_map(move |pair| pair.trim_ascii().strip_prefix(self.name().as_bytes()))
    }

    /// `rest` is what follows the name.
    pub fn set(self, rest: std::fmt::Arguments, reply: &mut HeaderMap) {
        let secure = if matches!(self, Cookie::Secure) { "; Secure" } else { "" };
        let line = format!("{}{rest}; HttpOnly; SameSite=Lax; Path=/{secure}", self.name());
        if let Ok(line) = HeaderValue::try_from(line) {
            reply.append(SET_COOKIE, line);
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Session(pub [u8; 16]);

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
