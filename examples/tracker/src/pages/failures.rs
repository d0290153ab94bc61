//! The pages for requests that never reach a route or a form, and for faults.

use std::error::Error;

use axum::http::StatusCode;
use axum::http::header::RETRY_AFTER;
use axum::response::{Html, IntoResponse, Response};
use tinylinks::serve::Failure;
use tinylinks::tinylinks;

use crate::MAX_BODY;

struct Notice {
    title: &'static str,
    advice: String,
}

/// "Start again" opens an empty form.
const GO_BACK: &str = "If you sent a form, go back: what you typed is still there.";

fn unavailable() -> Notice {
    let advice = "Nothing was changed. Wait a moment, and reload this page to try again.";
    Notice { title: "The tracker is busy", advice: advice.to_owned() }
}

pub fn failure_page(failure: &Failure, start_again: &str) -> Option<String> {
    let onward = match failure {
        Failure::NotFound | Failure::BadQuery { .. } | Failure::Method | Failure::CrossOrigin => {
            "/"
        }
        _ => start_again,
    };
    page(explain(failure), onward)
}

/// The reply when the login cannot be looked up, so that the program cannot run.
pub fn without_login(error: &sqlx::Error) -> Response {
    tracing::error!(error = error as &dyn Error, "a login could not be looked up");
    let page = Html(page(unavailable(), "/").unwrap_or_default());
    (StatusCode::SERVICE_UNAVAILABLE, [(RETRY_AFTER, "1")], page).into_response()
}

fn page(notice: Notice, onward: &str) -> Option<String> {
    let page = tinylinks! {
        use crate::pages::frame::frame;
        extern var title: string = notice.title.to_owned();
        extern var advice: string = format!("{} {GO_BACK}", notice.advice);
        extern var onward: string = onward.to_owned();

        document(title, <></>, notice(title, advice, <a class="button" href={onward}>"Start again"</a>))
    };
    Some(format!("<!DOCTYPE html>{}", page.run().ok()?))
}

fn explain(failure: &Failure) -> Notice {
    let (title, advice) = match failure {
        Failure::NotFound => ("Not found", "There is no page at this address."),
        Failure::BadQuery { .. } => ("Bad address", "A part of it after the “?” makes no sense."),
        Failure::BodyTooLarge => (
            "Too large",
            &*format!("A form can hold {} MiB, so choose a smaller file.", MAX_BODY >> 20),
        ),
        Failure::BodyStalled | Failure::BodyCutShort => (
            "The form did not arrive",
            "The connection was too slow, or was lost. Nothing was changed.",
        ),
        Failure::CrossOrigin => {
            ("Not allowed", "This came from another site, so nothing was changed.")
        }
        Failure::NoCookie { .. } => ("Cookies are needed", "Allow them for this site."),
        Failure::Fault(_) => {
            ("Something went wrong", "Nothing was changed. The cause is in the server's log.")
        }
        Failure::AfterCommit(_) => {
            ("Something went wrong", "Your change was saved. The cause is in the server's log.")
        }
        Failure::Unavailable(_) => return unavailable(),
        Failure::AlreadyDone => (
            "This was already done",
            "The form was sent twice, and acted once. There is no need to send it again.",
        ),
        Failure::CommitUnknown(_) => (
            "Your change may not be saved",
            "The database did not answer. Reload this page to send the form again: it cannot act twice.",
        ),
        Failure::BadToken => (
            "This form no longer works",
            "You may have logged in or out since it was shown. Nothing was changed.",
        ),
        _ if failure.status() == StatusCode::GONE => {
            ("This form is out of date", "Nothing was changed. Copy your text into a new one.")
        }
        _ => ("Bad request", "The server could not read it, so nothing was changed."),
    };
    Notice { title, advice: advice.to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No request can provoke these: every form redirects, and SQLite answers unless its disk fails.
    #[test]
    fn a_copy_and_a_commit_in_doubt_say_what_to_do() {
        let fault = tinylinks! { extern var zero: int = 0; 1 / zero }.run().unwrap_err();
        for (failure, advice) in [
            (Failure::AlreadyDone, "no need to send it again"),
            (Failure::CommitUnknown(fault), "Reload this page"),
        ] {
            let page = failure_page(&failure, "/").unwrap();
            assert!(page.contains(advice) && !page.contains("othing was changed"), "{page}");
        }
    }
}
