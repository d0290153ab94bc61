//! The headers that a program has set, among the server's own.

use http::header::{CONTENT_SECURITY_POLICY, SET_COOKIE, VARY};
use http::{HeaderMap, HeaderName, HeaderValue};
use tinylinks_core::__private::{Caching, Finished, Headers};

pub(super) fn apply(set: &Headers, reply: &mut HeaderMap) {
    for (name, value) in set.iter() {
        let name = HeaderName::try_from(name).expect("`setHeader` takes only a token as a name");
        let value = HeaderValue::from_bytes(value.as_bytes())
            .expect("`setHeader` takes no control character");
        // A browser enforces each policy, so the program's can only add to a file's sandbox.
        if [CONTENT_SECURITY_POLICY, SET_COOKIE, VARY].contains(&name) {
            reply.append(name, value);
        } else {
            reply.insert(name, value);
        }
    }
}

/// Our cookies go only with what could hold a token. A shared cache would give them to everyone.
pub(crate) fn takes_cookies(Finished { reply, headers, .. }: &Finished) -> bool {
    reply.file().is_none() && !reply.is_empty() && Caching::of(headers) == Caching::Private
}
