//! Has a browser drop the pages that it has kept, once the login that they were for has ended.
//!
//! `no-store` would keep them out of its caches, but then Back could not bring a form's text back.

use http::header::LINK;
use http::request::Parts;
use http::{HeaderMap, HeaderValue, Response, StatusCode};
use tinylinks_core::__private::TOKEN_FIELD;

use super::responses::unstored;
use crate::serve::request::{Address, is_for_fragment};
use crate::serve::settings::Settings;
use crate::serve::token::LoginChange;

/// In place of a token. It is too short to be one.
const AGAIN: &str = "clear";

/// Chromium puts the page that is being left in its back/forward cache only after it has obeyed
/// this reply. So the new page fetches a second one.
pub(crate) fn clear_after_logout<C>(request: &Parts, settings: &Settings, reply: &mut Response<C>) {
    let Some(change) = LoginChange::of(request, settings) else { return };
    // Until another page takes its place, the one in the window can still be cached.
    let replaces_page = !reply.status().is_redirection()
        && !reply.headers().contains_key("hx-redirect")
        && !is_for_fragment(&request.headers);
    let headers = reply.headers_mut();
    if change.has_earlier_ended {
        if !replaces_page {
            return;
        }
        clear(headers);
        let again = format!("<?{TOKEN_FIELD}={AGAIN}>; rel=preload; as=fetch");
        headers.append(LINK, again.try_into().expect("it is ASCII"));
    }
    change.set_cookie(settings, headers);
}

/// The second reply, if this is the request for it. Another site cannot ask.
pub(crate) fn clear_again(request: &Parts, address: &Address) -> Option<Response<String>> {
    let is_own = || request.headers.get("sec-fetch-site").is_some_and(|site| site == "same-origin");
    (address.token.as_deref() == Some(AGAIN.as_bytes()) && is_own()).then(|| {
        let mut reply = unstored(StatusCode::NO_CONTENT, String::new());
        clear(reply.headers_mut());
        reply
    })
}

fn clear(reply: &mut HeaderMap) {
    reply.append("clear-site-data", HeaderValue::from_static("\"cache\""));
}
