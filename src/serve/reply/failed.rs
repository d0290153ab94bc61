//! The reply to a failure, and its line in the log.

use http::header::ALLOW;
use http::{HeaderValue, Response};
use tinylinks_core::__private::escape;

use super::responses::unstored;
use crate::RunErrorKind;
use crate::serve::failure::Failure;
use crate::serve::settings::Settings;

/// `start` is the URL that starts again.
pub(crate) fn failed(failure: &Failure, start: &str, settings: &Settings) -> Response<String> {
    match failure {
        Failure::Fault(error) if error.kind() == RunErrorKind::Wrong => tracing::error!(
            error = error as &dyn std::error::Error,
            "a program that tinylinks accepted went wrong, and was stopped; this is a bug in tinylinks, so please report it"
        ),
        Failure::Fault(error) => {
            tracing::error!(error = error as &dyn std::error::Error, "a TinyLinks page failed")
        }
        refusal => tracing::debug!(%refusal, "a TinyLinks request was refused"),
    }
    let custom = settings.error_page.as_ref().and_then(|page| page(failure, start));
    let mut response =
        unstored(failure.status(), custom.unwrap_or_else(|| default_page(failure, start)));
    if matches!(failure, Failure::Method) {
        response.headers_mut().insert(ALLOW, HeaderValue::from_static("GET, HEAD, POST"));
    }
    response
}

fn default_page(failure: &Failure, start: &str) -> String {
    let message = match failure {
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
        Failure::Method | Failure::ContentType => "This page does not take that kind of request.",
        Failure::BodyTooLarge => "That is more than this form can take.",
        Failure::BodyCutShort => "The form was cut short on its way here.",
        Failure::BodyMalformed => "The form arrived malformed, and could not be read.",
        Failure::UrlTooLong => "This address is too long.",
        Failure::Fault(_) => "Something went wrong.",
    };
    let mut html =
        format!("<html lang=\"en\"><title>{}</title><p>{message} <a href=\"", failure.status());
    escape(start, &mut html);
    html + "\">Start again</a></p></html>"
}
