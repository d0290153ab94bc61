//! Shows a failure over the page that htmx or Turbo has kept, with all that was typed in it.
//!
//! htmx 2 would ignore an error page. htmx 4 and Turbo would put it in the form's place.

use http::header::{ACCEPT, CONTENT_TYPE};
use http::request::Parts;
use http::{HeaderValue, Response, StatusCode};
use serde_json::json;
use tinylinks_core::__private::{TOKEN_FIELD, escape};

use super::responses::unstored;
use crate::serve::request::{Address, Library, is_prefetch};
use crate::serve::settings::Settings;
use crate::serve::token::Topic;

const TOPIC: Topic = Topic(b"notice");
/// What stands before a sealed notice, in place of a token.
const MARK: &str = "notice.";
/// In bytes, so that the header fits a proxy's 4 KiB.
const LONGEST: usize = 1000;

const STREAM: &str = "text/vnd.turbo-stream.html";
/// Outside a modal dialog, it could not be closed.
const TARGET: &str = "dialog:modal, body:not(:has(dialog:modal))";
/// Any rule of the site's wins over the first. The second hides all but the newest.
const STYLE: &str = ":where(.tinylinks-notice){position:fixed;top:1em;z-index:2147483647}\
    .tinylinks-notice~.tinylinks-notice{display:none}";

/// Makes `reply`, which has failed, show `text` if a library has asked for it. It keeps its status.
pub(super) fn add_notice(
    reply: &mut Response<String>,
    request: &Parts,
    address: &Address,
    settings: &Settings,
    text: impl FnOnce() -> String,
) {
    let takes_stream = || {
        request.headers.get(ACCEPT).is_some_and(|all| all.as_bytes().starts_with(STREAM.as_bytes()))
    };
    match Library::of(&request.headers) {
        _ if is_prefetch(&request.headers) => {}
        // A reply that htmx 2 swaps in counts as a success, on which many pages reset the form.
        // So it is sent to fetch the notice.
        Some(Library::Htmx) => {
            let text = text();
            let sealed = TOPIC.seal(&text[..text.floor_char_boundary(LONGEST)], settings);
            let path = address.fragment_path.as_deref().unwrap_or_default();
            let fetch = json!({
                "path": format!("{path}?{TOKEN_FIELD}={MARK}{sealed}"),
                "target": TARGET,
                "swap": "afterbegin show:none",
                "select": ".tinylinks-notice",
                "push": "false",
            });
            let fetch = fetch.to_string().try_into().expect("a URL's controls have been escaped");
            reply.headers_mut().insert("hx-location", fetch);
        }
        // Drive shows the error page of a link as a browser does.
        Some(library) if library == Library::TurboFrame || takes_stream() => {
            *reply.body_mut() = format!(
                "<turbo-stream action=\"prepend\" targets=\"{TARGET}\"><template>{}</template></turbo-stream>",
                markup(&text())
            );
            reply.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(STREAM));
        }
        _ => {}
    }
}

/// The notice that htmx was sent to fetch, if this is the request for it.
pub(crate) fn fetched_notice(address: &Address, settings: &Settings) -> Option<Response<String>> {
    let sealed = address.token.as_deref()?.strip_prefix(MARK.as_bytes())?;
    // To fail would send htmx to fetch another.
    Some(match TOPIC.open(sealed, settings) {
        Some(text) => unstored(StatusCode::OK, markup(&text)),
        None => unstored(StatusCode::BAD_REQUEST, String::new()),
    })
}

fn markup(text: &str) -> String {
    let mut html = format!(
        "<dialog open class=\"tinylinks-notice\" data-turbo-temporary><style>{STYLE}</style><p role=\"alert\">"
    );
    escape(text, &mut html);
    html + "</p><form method=\"dialog\"><button aria-label=\"Close\">×</button></form></dialog>"
}
