//! The cookie jar.

use std::cmp::Reverse;

use cookie_store::{CookieStore, RawCookie};
use http::HeaderMap;
use http::header::SET_COOKIE;
use url::Url;

#[derive(Default)]
pub(super) struct Jar(CookieStore);

impl Jar {
    /// A cookie that is malformed or not allowed is dropped in silence, as in a browser.
    pub fn keep(&mut self, reply: &HeaderMap, url: &Url) {
        let lines = reply.get_all(SET_COOKIE).iter();
        let cookies = lines.filter_map(|line| {
            RawCookie::parse(String::from_utf8_lossy(line.as_bytes()).into_owned()).ok()
        });
        self.0.store_response_cookies(cookies.filter(is_allowed), url);
    }

    /// The `Cookie` header, with the longest paths first.
    pub fn header(&self, url: &Url) -> Option<String> {
        let mut cookies = self.0.matches(url);
        cookies.sort_by_key(|cookie| Reverse(cookie.path.len()));
        let pairs: Vec<_> =
            cookies.iter().map(|cookie| format!("{}={}", cookie.name(), cookie.value())).collect();
        (!pairs.is_empty()).then(|| pairs.join("; "))
    }
}

/// The rules that browsers have added since RFC 6265, which is all that the store knows.
fn is_allowed(cookie: &RawCookie) -> bool {
    let name = cookie.name().to_ascii_lowercase();
    let is_for_host = name.starts_with("__host-");
    let must_be_secure = is_for_host
        || name.starts_with("__secure-")
        || cookie.same_site().is_some_and(|same_site| same_site.is_none());
    name.len() + cookie.value().len() <= 4096
        && (!must_be_secure || cookie.secure() == Some(true))
        && (!is_for_host || (cookie.path() == Some("/") && cookie.domain().is_none()))
}
