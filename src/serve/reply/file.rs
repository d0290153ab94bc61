//! A file as a reply. Its type and its bytes may be an uploader's, and must run no script on this origin.
//!
//! A browser could run it as a document, which the sandbox stops, or as a `<script>`, which its type
//! and `nosniff` stop. htmx and Turbo heed neither, and would put its markup into the page.

use http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE, VARY};
use http::request::Parts;
use http::{HeaderValue, Method, Response};
use tinylinks_core::__private::{Keep, encode};

use super::responses;
use crate::File;
use crate::serve::request::full_uri;

/// A proxy keeps no long header.
const LONGEST_TYPE: usize = 255;

/// Parts of the JavaScript types of the MIME Sniffing standard, and of others that a browser may run.
const RUNNABLE: [&str; 6] =
    ["javascript", "ecmascript", "jscript", "livescript", "/wasm", "multipart/"];

/// It has no origin, runs nothing and loads nothing. SVG needs its own styles.
const SANDBOX: &str = "sandbox; default-src 'none'; style-src 'unsafe-inline'";

/// `prefix` is what a proxy has stripped from the path.
pub(super) fn shown(status: u16, file: File, request: &Parts, prefix: &str) -> Response<Vec<u8>> {
    let (mut head, _) = responses::with_status(status, String::new()).into_parts();
    let claimed = file.content_type();
    let essence = claimed.split(';').next().unwrap_or_default().trim_end().to_ascii_lowercase();
    let is_for_turbo = request.headers.contains_key("x-turbo-request-id");
    let is_runnable = RUNNABLE.iter().any(|part| essence.contains(part));
    let content_type = match HeaderValue::try_from(claimed) {
        Ok(_) if is_runnable || (is_for_turbo && essence.contains("html")) => {
            HeaderValue::from_static("text/plain; charset=utf-8")
        }
        Ok(value) if is_media_type(claimed) => value,
        _ => HeaderValue::from_static("application/octet-stream"),
    };
    head.headers.insert(CONTENT_TYPE, content_type);
    head.headers.insert(CONTENT_SECURITY_POLICY, const { HeaderValue::from_static(SANDBOX) });
    let mut response = Response::from_parts(head, file.into_bytes());
    if response.body().contains(&b'<') {
        response
            .headers_mut()
            .insert(VARY, HeaderValue::from_static("HX-Request, X-Turbo-Request-Id"));
        if request.headers.contains_key("hx-request") {
            keep_from_htmx(&mut response, essence.ends_with("json"), request, prefix);
        }
    }
    response
}

/// htmx takes any reply for HTML. JSON can do without `<`, and for any other file the window moves to it.
fn keep_from_htmx(response: &mut Response<Vec<u8>>, is_json: bool, request: &Parts, prefix: &str) {
    let bytes = std::mem::take(response.body_mut());
    if is_json {
        *response.body_mut() =
            Vec::from_iter(bytes.split(|&byte| byte == b'<')).join(&b"\\u003c"[..]);
        return;
    }
    response.headers_mut().insert("hx-reswap", HeaderValue::from_static("none"));
    if request.method == Method::GET {
        let asked = full_uri(request).path_and_query().map_or("", |asked| asked.as_str());
        let mut url = "/".to_owned();
        let whole = format!("{}{asked}", prefix.trim_end_matches('/'));
        encode(whole.trim_start_matches(['/', '\\']), Keep::Url, &mut url);
        let url = HeaderValue::try_from(url).expect("a URL's controls have been escaped");
        response.headers_mut().insert("hx-redirect", url);
    }
}

/// `type/subtype`, with any parameters. A comma would let a browser pick a second type.
fn is_media_type(text: &str) -> bool {
    let is_token = |token: &str| {
        let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"!#$&^_.+-".contains(&byte);
        !token.is_empty() && token.bytes().all(is_allowed)
    };
    let (essence, parameters) = text.split_once(';').unwrap_or((text, ""));
    text.len() <= LONGEST_TYPE
        && essence
            .trim_end_matches(' ')
            .split_once('/')
            .is_some_and(|(a, b)| is_token(a) && is_token(b))
        && parameters.bytes().all(|byte| (b' '..=b'~').contains(&byte) && byte != b',')
}
