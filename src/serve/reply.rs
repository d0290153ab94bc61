//! Replies, and the failures that they report.

use http::header::{
    ALLOW, CACHE_CONTROL, CONTENT_TYPE, LOCATION, REFERRER_POLICY, X_CONTENT_TYPE_OPTIONS,
};
use http::{HeaderMap, HeaderValue, Response, StatusCode};
use tinylinks_core::__private::{Refusal, escape};

use super::server::Settings;
use crate::RunError;

/// Why a request got no page. None of the program has run, except before a `Fault` and some `UrlTooLong`.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// 400: the token is missing or altered, or is for another key, program, URL, browser or context.
    #[error("the token does not open")]
    BadToken,
    /// 410: the token, or its chain of pages, is too old.
    #[error("the token has expired")]
    Expired,
    /// 405: the method is not `GET`, `HEAD` or `POST`.
    #[error("the method is not allowed")]
    Method,
    /// 413: the body is over the limit.
    #[error("the body is too large")]
    BodyTooLarge,
    /// 414: the path and query are over the limit for a link, or leave no room for the page's links.
    #[error("the URL is too long")]
    UrlTooLong,
    /// 415: the body is neither a URL-encoded nor a multipart form.
    #[error("the body is neither a URL-encoded nor a multipart form")]
    ContentType,
    /// 500: the run failed. Do not show this to the browser.
    #[error(transparent)]
    Fault(#[from] RunError),
    /// 400: the body ends before it is whole, as when the connection drops during an upload.
    #[error("the body was cut short")]
    BodyCutShort,
    /// 400: the body claims to be `multipart/form-data`, but is not.
    #[error("the multipart body is malformed")]
    BodyMalformed,
    /// 400: the token needs the session cookie, and none came. The browser blocks cookies, has been
    /// closed since, or is another browser, or the form was posted from another site.
    #[error("the cookie `{name}` was not sent")]
    #[non_exhaustive]
    NoCookie {
        /// The name of the cookie.
        name: &'static str,
    },
    /// 404: no route has this path, or a segment is not of its type.
    #[error("no route has this path")]
    NotFound,
    /// 400: a parameter of the route is missing from the query, or is not of its type.
    #[error("`{parameter}` is missing from the query, or is not of its type")]
    #[non_exhaustive]
    BadQuery {
        /// The name of the parameter.
        parameter: String,
    },
    /// 410: the token is authentic, but code that it can reach has changed since it was sealed.
    /// Only a program with routes can tell this from a `BadToken`.
    #[error("the token's code has changed")]
    CodeChanged,
}

impl Failure {
    pub(super) fn of(refusal: Refusal) -> Failure {
        match refusal {
            Refusal::NotFound => Failure::NotFound,
            Refusal::BadQuery(parameter) => Failure::BadQuery { parameter: parameter.into() },
        }
    }

    /// The status of the reply.
    pub fn status(&self) -> StatusCode {
        match self {
            Failure::BadToken
            | Failure::NoCookie { .. }
            | Failure::BodyCutShort
            | Failure::BadQuery { .. }
            | Failure::BodyMalformed => StatusCode::BAD_REQUEST,
            Failure::NotFound => StatusCode::NOT_FOUND,
            Failure::Expired | Failure::CodeChanged => StatusCode::GONE,
            Failure::Method => StatusCode::METHOD_NOT_ALLOWED,
            Failure::BodyTooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Failure::UrlTooLong => StatusCode::URI_TOO_LONG,
            Failure::ContentType => StatusCode::UNSUPPORTED_MEDIA_TYPE,
            Failure::Fault(_) => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }

    fn default_page(&self, start: &str) -> String {
        let message = match self {
            Failure::BadToken => "This link or form is no longer valid.",
            Failure::NoCookie { name } => &format!(
                "This link or form needs the cookie <code>{name}</code>, which your browser did not \
                 send. If it blocks cookies, allow them for this site first, or this will happen again. \
                 Links also end when the browser closes, and work in no other."
            ),
            Failure::NotFound => "There is no page at this address.",
            // A parameter's name is an identifier, so it needs no escaping.
            Failure::BadQuery { parameter } => {
                &format!("This address lacks a valid <code>{parameter}</code>.")
            }
            Failure::Expired => "This link or form has expired.",
            Failure::CodeChanged => {
                "The site has changed since this link or form was shown, so nothing was done. \
                 Go back, where what you typed still is, and copy it first."
            }
            Failure::Method | Failure::ContentType => {
                "This page does not take that kind of request."
            }
            Failure::BodyTooLarge => "That is more than this form can take.",
            Failure::BodyCutShort => "The form was cut short on its way here.",
            Failure::BodyMalformed => "The form arrived malformed, and could not be read.",
            Failure::UrlTooLong => "This address is too long.",
            Failure::Fault(_) => "Something went wrong.",
        };
        let mut html =
            format!("<html lang=\"en\"><title>{}</title><p>{message} <a href=\"", self.status());
        escape(start, &mut html);
        html + "\">Start again</a></p></html>"
    }
}

/// Unlike `no-store`, this lets Back show a page that is still cached.
const REVALIDATE: HeaderValue = HeaderValue::from_static("private, no-cache");
const NEVER_STORE: HeaderValue = HeaderValue::from_static("no-store");

fn reply(status: StatusCode, cache: HeaderValue, mut html: String) -> Response<String> {
    let is_document = html.as_bytes().split_at_checked(5).is_some_and(|(tag, rest)| {
        tag.eq_ignore_ascii_case(b"<html")
            && rest.first().is_some_and(|next| *next == b'>' || next.is_ascii_whitespace())
    });
    if is_document {
        html.insert_str(0, "<!DOCTYPE html>");
    }
    let mut headers = HeaderMap::with_capacity(6);
    headers.insert(CONTENT_TYPE, const { HeaderValue::from_static("text/html; charset=utf-8") });
    headers.insert(CACHE_CONTROL, cache);
    headers.insert(REFERRER_POLICY, const { HeaderValue::from_static("same-origin") });
    headers.insert(X_CONTENT_TYPE_OPTIONS, const { HeaderValue::from_static("nosniff") });
    let mut response = Response::new(html);
    (*response.status_mut(), *response.headers_mut()) = (status, headers);
    response
}

pub(super) fn page(html: String) -> Response<String> {
    reply(StatusCode::OK, REVALIDATE, html)
}

pub(super) fn aborted(status: u16, html: String) -> Response<String> {
    let status = StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
    reply(status, REVALIDATE, html)
}

pub(super) fn redirect(location: &str) -> Response<String> {
    let mut response = empty(StatusCode::SEE_OTHER);
    let location = HeaderValue::try_from(location).expect("a URL's controls have been escaped");
    response.headers_mut().insert(LOCATION, location);
    response
}

/// For a request that ran nothing. It must not be kept as the page.
pub(super) fn empty(status: StatusCode) -> Response<String> {
    reply(status, NEVER_STORE, String::new())
}

/// `start` is the URL that starts again.
pub(super) fn failed(failure: &Failure, start: &str, settings: &Settings) -> Response<String> {
    match failure {
        Failure::Fault(error) => {
            tracing::error!(error = error as &dyn std::error::Error, "a TinyLinks page failed")
        }
        refusal => tracing::debug!(%refusal, "a TinyLinks request was refused"),
    }
    let custom = settings.error_page.as_ref().and_then(|page| page(failure, start));
    let mut response =
        reply(failure.status(), NEVER_STORE, custom.unwrap_or_else(|| failure.default_page(start)));
    if matches!(failure, Failure::Method) {
        response.headers_mut().insert(ALLOW, HeaderValue::from_static("GET, HEAD, POST"));
    }
    response
}
