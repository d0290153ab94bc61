//! The name and attributes of the server's own cookies.

use http::header::{COOKIE, SET_COOKIE};
use http::{HeaderMap, HeaderValue};

#[derive(Clone, Copy)]
pub(crate) enum Cookie {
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
