//! The ways in which a request can get no page.

use http::StatusCode;
use tinylinks_core::__private::Refusal;

use crate::{RunError, RunErrorKind};

/// Why a request got no page. None of the program has run, except before a failure that holds a
/// `RunError`, and some `UrlTooLong` and `AlreadyDone`.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// 400: the token is missing or altered, or is for another key, program, URL, browser or context.
    #[error("the token does not open")]
    BadToken,
    /// 410: the token, or its chain of pages, is too old.
    #[error("the token has expired")]
    Expired,
    /// 405: the path has no route for this method.
    #[error("the method is not allowed")]
    Method,
    /// 413: the body is over the limit, or has too many fields for it.
    #[error("the body is too large")]
    BodyTooLarge,
    /// 414: the path and query are over the limit for a sealed link, or leave no room for the page's links.
    #[error("the URL is too long")]
    UrlTooLong,
    /// 415: the body is neither a URL-encoded nor a multipart form.
    #[error("the body is neither a URL-encoded nor a multipart form")]
    ContentType,
    /// 500: the run failed. Do not show this to the browser.
    #[error(transparent)]
    Fault(RunError),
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
    /// 400: a field of the form, whose label is an option or a list, is not of its type.
    #[error("the field `{field}` is not of its type")]
    #[non_exhaustive]
    BadField {
        /// The name of the field.
        field: String,
    },
    /// 410: the token is authentic, but code that it can reach has changed since it was sealed.
    /// Only a program with routes can tell this from a `BadToken`.
    #[error("the token's code has changed")]
    CodeChanged,
    /// 409: the same form, with the same fields, has already been carried out.
    #[error("this submission has already been carried out")]
    AlreadyDone,
    /// 503: the database is down, full or locked, or each try was in conflict. Nothing was saved.
    #[error(transparent)]
    Unavailable(RunError),
    /// 500: the database did not answer the commit, so the change may or may not be saved.
    #[error(transparent)]
    CommitUnknown(RunError),
    /// 500: the change was saved, and then an `#[after_commit]` extern failed.
    #[error(transparent)]
    AfterCommit(RunError),
    /// 408: the body has stopped arriving, or only trickles.
    #[error("the body has stalled")]
    BodyStalled,
    /// 403: a browser sent it from another origin, to a route that is not `GET`.
    #[error("the request comes from another origin")]
    CrossOrigin,
    /// 415: the route takes JSON, and the `Content-Type` is not that of JSON in UTF-8.
    #[error("the body must be sent as `application/json`, in UTF-8")]
    NotJson,
    /// 415: the route takes JSON, and the body has a `Content-Encoding`.
    #[error("the body must have no `Content-Encoding`")]
    ContentEncoding,
    /// 400: the body is not JSON, or nests too deep.
    #[error("the body {reason}")]
    #[non_exhaustive]
    BadJson {
        /// As in `is not UTF-8`. It quotes nothing that was sent.
        reason: String,
    },
    /// 422: the JSON does not fit the type of the route's parameter, or repeats a key.
    #[error("`{place}` {reason}")]
    #[non_exhaustive]
    UnfitJson {
        /// As in `change.tags[2]`.
        place: String,
        /// As in `must be a string`. It quotes nothing that was sent.
        reason: String,
    },
}

impl From<RunError> for Failure {
    fn from(error: RunError) -> Failure {
        match error.kind() {
            RunErrorKind::AlreadyDone => Failure::AlreadyDone,
            RunErrorKind::Unavailable => Failure::Unavailable(error),
            RunErrorKind::CommitUnknown => Failure::CommitUnknown(error),
            RunErrorKind::AfterCommit => Failure::AfterCommit(error),
            _ => Failure::Fault(error),
        }
    }
}

impl Failure {
    pub(super) fn of(refusal: Refusal) -> Failure {
        match refusal {
            Refusal::NotFound => Failure::NotFound,
            Refusal::BadQuery(parameter) => Failure::BadQuery { parameter: parameter.into() },
            Refusal::BadField(field) => Failure::BadField { field: field.into() },
            Refusal::Method => Failure::Method,
            Refusal::NotJson => Failure::NotJson,
            Refusal::ContentEncoding => Failure::ContentEncoding,
            Refusal::BadJson(reason) => Failure::BadJson { reason },
            Refusal::UnfitJson { place, reason } => Failure::UnfitJson { place, reason },
            Refusal::TooLarge => Failure::BodyTooLarge,
        }
    }

    /// The status of the reply.
    pub fn status(&self) -> StatusCode {
        match self {
            Failure::BadToken
            | Failure::NoCookie { .. }
            | Failure::BodyCutShort
            | Failure::BadQuery { .. }
            | Failure::BadField { .. }
            | Failure::BadJson { .. }
            | Failure::BodyMalformed => StatusCode::BAD_REQUEST,
            Failure::CrossOrigin => StatusCode::FORBIDDEN,
            Failure::UnfitJson { .. } => StatusCode::UNPROCESSABLE_ENTITY,
            Failure::NotFound => StatusCode::NOT_FOUND,
            Failure::Expired | Failure::CodeChanged => StatusCode::GONE,
            Failure::Method => StatusCode::METHOD_NOT_ALLOWED,
            Failure::BodyStalled => StatusCode::REQUEST_TIMEOUT,
            Failure::BodyTooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Failure::UrlTooLong => StatusCode::URI_TOO_LONG,
            Failure::ContentType | Failure::NotJson | Failure::ContentEncoding => {
                StatusCode::UNSUPPORTED_MEDIA_TYPE
            }
            Failure::AlreadyDone => StatusCode::CONFLICT,
            Failure::Unavailable(_) => StatusCode::SERVICE_UNAVAILABLE,
            Failure::Fault(_) | Failure::CommitUnknown(_) | Failure::AfterCommit(_) => {
                StatusCode::INTERNAL_SERVER_ERROR
            }
        }
    }

    /// The error of the run, if that is what failed. It belongs in a log, and not in a page.
    pub fn run_error(&self) -> Option<&RunError> {
        match self {
            Failure::Fault(error)
            | Failure::Unavailable(error)
            | Failure::CommitUnknown(error)
            | Failure::AfterCommit(error) => Some(error),
            _ => None,
        }
    }
}
