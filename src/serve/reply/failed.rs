//! The reply to a failure.

use http::header::{ACCEPT, ACCEPT_ENCODING, CONNECTION, RETRY_AFTER};
use http::request::Parts;
use http::{HeaderName, HeaderValue, Method, Response, Version};
use tinylinks_core::__private::{escape, visible_text};

use super::notice::add_notice;
use super::problem::{problem, wants_problem};
use super::responses::unstored;
use crate::serve::failure::Failure;
use crate::serve::request::Address;
use crate::serve::settings::Settings;

/// `start` is the URL that starts again.
pub(crate) fn failed(
    failure: &Failure,
    request: &Parts,
    address: &Address,
    start: &str,
    settings: &Settings,
) -> Response<String> {
    let custom = settings.error_page.as_ref().and_then(|page| page(failure, start));
    let mut response = match custom {
        _ if wants_problem(&request.headers) => problem(failure, settings),
        Some(page) => unstored(failure.status(), page),
        None => unstored(failure.status(), default_page(failure, request, start, settings)),
    };
    add_notice(&mut response, request, address, settings, || {
        let custom = settings.error_notice.as_ref().and_then(|notice| notice(failure));
        custom.unwrap_or_else(|| default_notice(failure, settings))
    });
    let (name, value) = match failure {
        Failure::NotJson if request.method == Method::PATCH => {
            (HeaderName::from_static("accept-patch"), "application/json")
        }
        Failure::NotJson => (ACCEPT, "application/json"),
        Failure::ContentEncoding => (ACCEPT_ENCODING, "identity"),
        Failure::Unavailable(_) => (RETRY_AFTER, "1"),
        Failure::BodyStalled if request.version < Version::HTTP_2 => (CONNECTION, "close"),
        _ => return response,
    };
    response.headers_mut().insert(name, HeaderValue::from_static(value));
    response
}

/// As HTML.
fn message(failure: &Failure, settings: &Settings) -> String {
    let message = match failure {
        Failure::BadToken => "This link or form is no longer valid.",
        Failure::NoCookie { name } => &format!(
            "This link or form needs the cookie <code>{name}</code>, which your browser did not \
             send. If it blocks cookies, allow them for this site first, or this will happen again. \
             Links also end when the browser closes, and work in no other."
        ),
        Failure::NotFound => "There is no page at this address.",
        Failure::BadQuery { parameter } => {
            &format!("This address lacks a valid {}.", code(parameter))
        }
        Failure::BadField { field } => &format!("The form's {} is not valid.", code(field)),
        Failure::Expired => "This link or form has expired.",
        Failure::CodeChanged => {
            "The site has changed since this link or form was shown, so nothing was done."
        }
        Failure::Method | Failure::ContentType | Failure::NotJson | Failure::ContentEncoding => {
            "This page does not take that kind of request."
        }
        Failure::CrossOrigin => "This request came from another site, so nothing was done.",
        Failure::BadJson { .. } => "The request's JSON could not be read.",
        Failure::UnfitJson { place, .. } => &format!("The request's {} is not valid.", code(place)),
        Failure::BodyTooLarge => &format!(
            "That is more than this form can take. Its limit is {}, in at most {} fields.",
            size(settings.max_body),
            settings.max_fields()
        ),
        Failure::BodyStalled => "The form took too long to arrive, so nothing was done.",
        Failure::BodyCutShort => "The form was cut short on its way here.",
        Failure::BodyMalformed => "The form arrived malformed, and could not be read.",
        Failure::UrlTooLong => "This address is too long.",
        Failure::Fault(_) => "Something went wrong.",
        Failure::AlreadyDone => "This form has already been sent, and was carried out once.",
        Failure::Unavailable(_) => "The site is busy, and nothing was saved.",
        Failure::CommitUnknown(_) => {
            "Something went wrong, and it is not known whether your change was saved. \
             Look before you make it again."
        }
        Failure::AfterCommit(_) => "Your change was saved, but something went wrong after that.",
    };
    message.to_owned()
}

fn default_notice(failure: &Failure, settings: &Settings) -> String {
    let advice = match failure {
        Failure::Unavailable(_) => "Try again in a moment.",
        _ => "Copy what you have typed before you reload this page.",
    };
    format!("{} {advice}", visible_text(&message(failure, settings)))
}

fn default_page(failure: &Failure, request: &Parts, start: &str, settings: &Settings) -> String {
    let mut message = message(failure, settings);
    if matches!(failure, Failure::Unavailable(_)) {
        message += " Reload this page in a moment to try again.";
    }
    let advice = if request.method == Method::POST { GO_BACK } else { "" };
    let mut html = format!(
        "<html lang=\"en\"><title>{}</title><p>{message}{advice} <a href=\"",
        failure.status()
    );
    escape(start, &mut html);
    html + "\">Start again</a></p></html>"
}

fn code(name: &str) -> String {
    let mut html = String::from("<code>");
    escape(name, &mut html);
    html + "</code>"
}

/// "Start again" opens an empty form.
const GO_BACK: &str =
    " Go back, where what you typed still is, and copy it before you start again.";

fn size(bytes: usize) -> String {
    let units = [(1 << 20, "MiB"), (1 << 10, "KiB")];
    let whole = units.into_iter().find(|unit| bytes.is_multiple_of(unit.0));
    let (unit, name) = whole.unwrap_or((1, "bytes"));
    format!("{} {name}", bytes / unit)
}
