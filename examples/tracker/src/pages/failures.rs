//! The pages for requests that never reach a route or a form, and for faults.

use std::error::Error;

use axum::http::StatusCode;
use tinylinks::serve::Failure;
use tinylinks::tinylinks;

pub fn failure_page(failure: &Failure, start_again: &str) -> Option<String> {
    if let Failure::Fault(fault) = failure {
        let cause = fault.source().map(|cause| format!(": {cause}")).unwrap_or_default();
        eprintln!("{fault}{cause}");
    }
    let (title, advice) = explain(failure);
    let onward = if matches!(failure, Failure::NotFound | Failure::BadQuery { .. }) {
        "/"
    } else {
        start_again
    };
    let page = tinylinks! {
        use crate::pages::frame::frame;
        extern var title: string = title.to_owned();
        extern var advice: string = advice.to_owned();
        extern var onward: string = onward.to_owned();

        document(title, <></>, notice(title, advice, <a class="button" href={onward}>"Start again"</a>))
    };
    Some(format!("<!DOCTYPE html>{}", page.run().ok()?))
}

fn explain(failure: &Failure) -> (&'static str, &'static str) {
    match failure {
        Failure::NotFound => ("Not found", "There is no page at this address."),
        Failure::BadQuery { .. } => ("Bad address", "A part of it after the “?” makes no sense."),
        Failure::BodyTooLarge => ("Too large", "Go back, and choose a smaller file."),
        Failure::NoCookie { .. } => ("Cookies are needed", "Allow them for this site."),
        Failure::Fault(_) => ("Something went wrong", "The cause is in the server's log."),
        Failure::BadToken => (
            "This form no longer works",
            "You may have logged in or out since it was shown. Nothing was changed.",
        ),
        _ if failure.status() == StatusCode::GONE => (
            "This form is out of date",
            "Nothing was changed. Go back to copy what you typed, and then start again.",
        ),
        _ => ("Bad request", "The server could not read it, so nothing was changed."),
    }
}
