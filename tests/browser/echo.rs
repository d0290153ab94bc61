//! A site that says what it was sent.

use axum::Router;
use axum::body::Bytes;
use axum::extract::{Path, RawQuery};
use axum::http::{HeaderMap, Method, StatusCode, Uri};
use axum::response::{AppendHeaders, Html, IntoResponse};
use axum::routing::{any, get};

/// `/start` shows `html`, and `/go/303?to=URL&set=COOKIE` redirects. All else is echoed.
pub fn site(html: &str) -> Router {
    Router::new()
        .route("/start", get(Html(format!("<!DOCTYPE html>{html}"))).post(echo))
        .route("/go/{status}", any(redirect))
        .fallback(echo)
}

async fn redirect(Path(status): Path<u16>, RawQuery(query): RawQuery) -> impl IntoResponse {
    let query = query.unwrap_or_default();
    let headers = form_urlencoded::parse(query.as_bytes()).map(|(name, value)| {
        (if name == "to" { "location" } else { "set-cookie" }, value.into_owned())
    });
    (StatusCode::from_u16(status).unwrap(), AppendHeaders(headers.collect::<Vec<_>>()))
}

/// On one line, with `¶` for CRLF and `B` for the boundary of a multipart body.
async fn echo(method: Method, uri: Uri, headers: HeaderMap, body: Bytes) -> String {
    let header = |name| headers.get(name).map_or("", |value| value.to_str().unwrap());
    let (media_type, cookies) = (header("content-type"), header("cookie"));
    let media_type = media_type.replace("application/x-www-form-urlencoded", "urlencoded");
    let body = String::from_utf8_lossy(&body).replace("\r\n", "¶");
    let mut parts =
        vec![method.to_string(), uri.to_string(), cookies.into(), media_type.clone(), body];
    parts.retain(|part| !part.is_empty());
    let line = parts.join(" ").replace("Content-Disposition: form-data; ", "");
    media_type
        .split_once("boundary=")
        .map_or(line.clone(), |(_, boundary)| line.replace(boundary, "B"))
}
