//! A failure as `application/problem+json` (RFC 9457), for a client that is a program.

use http::header::{ACCEPT, CONTENT_TYPE};
use http::{HeaderMap, HeaderValue, Response};
use serde_json::json;
use tinylinks_core::__private::is_json_type;

use super::responses::unstored;
use crate::serve::failure::Failure;
use crate::serve::settings::Settings;

/// Whether the request sent JSON, or asks for it and not for HTML. `*/*` asks for neither.
pub(super) fn wants_problem(request: &HeaderMap) -> bool {
    let texts = |name| request.get_all(name).into_iter().filter_map(|value| value.to_str().ok());
    let accepted =
        || texts(ACCEPT).flat_map(|all| all.split(',')).filter(|range| !is_refused(range));
    let is_html = |range: &str| {
        let essence = range.split(';').next().unwrap_or_default().trim();
        ["text/html", "application/xhtml+xml"].iter().any(|html| essence.eq_ignore_ascii_case(html))
    };
    texts(CONTENT_TYPE).any(is_json_type)
        || (accepted().any(is_json_type) && !accepted().any(is_html))
}

/// Whether it has `q=0`.
fn is_refused(range: &str) -> bool {
    let mut parameters = range.split(';').filter_map(|parameter| parameter.trim().split_once('='));
    parameters.any(|(name, weight)| name.eq_ignore_ascii_case("q") && weight.parse() == Ok(0.0))
}

pub(super) fn problem(failure: &Failure, settings: &Settings) -> Response<String> {
    let status = failure.status();
    // With the type `about:blank`, the title is the phrase that RFC 9110 has. `http` has older ones.
    let title = match status.as_u16() {
        413 => "Content Too Large",
        422 => "Unprocessable Content",
        _ => status.canonical_reason().unwrap_or_default(),
    };
    let detail = detail(failure, settings);
    let mut problem = json!({ "type": "about:blank", "title": title, "status": status.as_u16(), "detail": detail });
    if let Failure::UnfitJson { place, .. } = failure {
        problem["place"] = place.as_str().into();
    }
    let mut response = unstored(status, problem.to_string());
    response
        .headers_mut()
        .insert(CONTENT_TYPE, HeaderValue::from_static("application/problem+json"));
    response
}

/// The error of a run belongs in the log.
fn detail(failure: &Failure, settings: &Settings) -> String {
    match failure {
        Failure::BodyTooLarge => format!("{failure}; its limit is {} bytes", settings.max_body),
        Failure::Unavailable(_) => "the site is busy, and nothing was saved; try again".to_owned(),
        Failure::CommitUnknown(_) => "it is not known whether the change was saved".to_owned(),
        Failure::AfterCommit(_) => {
            "the change was saved, but something went wrong after that".to_owned()
        }
        _ if failure.run_error().is_some() => "something went wrong".to_owned(),
        _ => failure.to_string(),
    }
}
