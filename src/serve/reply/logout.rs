//! Has a browser drop the pages that it has kept, once the login that they were for has ended.
//!
//! `no-store` would keep them out of its caches, but then Back could not bring a form's text back.

use http::header::LINK;
use http::request::Parts;
use http::{HeaderMap, HeaderValue, Response, StatusCode};
use tinylinks_core::__private::TOKEN_FIELD;

use super::responses::unstored;
use crate::serve::request::Address;
use crate::serve::settings::Settings;
use crate::serve::token::{EarlierLogin, note_login};

/// In place of a token. It is too short to be one.
const AGAIN: &str = "clear";

/// Chromium puts the page that is being left in its back/forward cache only after it has obeyed
/// this reply. So the new page fetches a second one.
pub(crate) fn clear_after_logout<C>(request: &Parts, settings: &Settings, reply: &mut Response<C>) {
    // Only a page fetches what its `Link` names.
    if reply.status().is_redirection() {
        return;
    }
    let headers = reply.headers_mut();
    if note_login(request, settings, headers) == EarlierLogin::Ended {
        clear(headers);
        let again = format!("<?{TOKEN_FIELD}={AGAIN}>; rel=preload; as=fetch");
        headers.append(LINK, again.try_into().expect("it is ASCII"));
    }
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
