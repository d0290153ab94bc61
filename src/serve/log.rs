//! The span of a request, and its lines in the log.
//!
//! They hold only what the program's source says. No path, field, token or value of a request goes here.

use http::request::Parts;
use http::{Method, StatusCode};
use tinylinks_core::__private::{Finished, Script, Target};
use tracing::field::{Empty, display};
use tracing::instrument::Instrumented;
use tracing::{Instrument, Span};

use super::failure::Failure;
use crate::RunErrorKind;

pub(super) struct Log(Span);

impl Log {
    pub fn begin(request: &Parts) -> Log {
        Log(tracing::info_span!(
            "tinylinks",
            method = %known(&request.method),
            route = Empty,
            sealed = Empty,
            // `transaction/sql/protocol.rs` records these two.
            transaction = Empty,
            tries = Empty,
            ended_at = Empty,
            failure = Empty,
            status = Empty,
        ))
    }

    pub fn around<F: Future>(&self, work: F) -> Instrumented<F> {
        work.instrument(self.0.clone())
    }

    pub fn route(&self, script: &Script, request: &Parts) {
        // A form is posted to the route of its page.
        let find = |method| script.routes().find(method, request.uri.path());
        if self.is_on()
            && let Some(route) = find(request.method.as_str()).or_else(|| find("GET"))
        {
            self.0.record("route", route.path());
        }
    }

    pub fn sealed(&self, script: &Script, target: &Target) {
        if self.is_on() {
            self.0.record("sealed", script.name_of(target));
        }
    }

    /// A run may be tried again, so this is recorded later, by [`Log::ended_at`].
    pub fn place_of(&self, script: &Script, finished: &Finished) -> Option<String> {
        self.is_on().then(|| script.place_of_reply(finished))?
    }

    pub fn ended_at(&self, place: Option<String>) {
        if let Some(place) = place {
            self.0.record("ended_at", display(place));
        }
    }

    pub fn failure(&self, failure: &Failure) {
        let _entered = self.0.enter();
        match failure.run_error() {
            Some(error) if error.kind() == RunErrorKind::Wrong => tracing::error!(
                error = error.for_log(),
                "a program that tinylinks accepted went wrong, and was stopped; this is a bug in tinylinks, so please report it"
            ),
            Some(error) => tracing::error!(error = error.for_log(), "a TinyLinks page failed"),
            None if self.is_on() => _ = self.0.record("failure", failure.to_string()),
            None => {}
        }
    }

    pub fn end(self, status: StatusCode) {
        self.0.record("status", status.as_u16());
        self.0.in_scope(|| tracing::info!("answered"));
    }

    fn is_on(&self) -> bool {
        !self.0.is_disabled()
    }
}

/// A client can make up a method.
fn known(method: &Method) -> &str {
    const KNOWN: [&str; 7] = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
    KNOWN.into_iter().find(|&each| each == method).unwrap_or("other")
}
