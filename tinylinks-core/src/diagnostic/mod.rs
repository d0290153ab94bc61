//! Errors as data. [`problem`] holds the facts of each, and [`wording`] all of the words.

mod guards;
mod html;
mod missing;
mod modules;
mod predicates;
mod problem;
mod routes;
mod suggest;
mod transactions;
mod unmet;
mod warning;
mod worded;
mod wording;

pub(crate) use guards::*;
pub(crate) use html::*;
pub(crate) use missing::gather_missing;
pub(crate) use modules::*;
pub(crate) use predicates::*;
pub(crate) use problem::*;
pub(crate) use routes::*;
pub(crate) use suggest::nearest;
pub(crate) use transactions::*;
pub(crate) use unmet::*;
pub(crate) use warning::*;
pub use worded::{Diagnostic, Kind, Region};

use crate::code::Span;
use crate::limits::SHOWN;

/// A problem and where it is.
#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub problem: Problem,
    pub span: Span,
    /// Its whole line as it should be written, which is then the help.
    pub instead: Option<String>,
}

impl Report {
    pub fn new(problem: impl Into<Problem>, span: Span) -> Report {
        Report { problem: problem.into(), span, instead: None }
    }
}

/// Syntax errors come first and effect errors last, as each sort can cause the next. Otherwise by position.
pub(crate) fn explain_all(reports: &[Report]) -> Vec<Diagnostic<Span>> {
    let mut all: Vec<_> = reports.iter().map(wording::explain).collect();
    all.sort_by_key(|each| (each.kind != Kind::Syntax, each.kind == Kind::Effect, each.region));
    all.dedup_by(|a, b| a.region == b.region && a.message == b.message);
    if let hidden @ 1.. = all.len().saturating_sub(SHOWN) {
        all.truncate(SHOWN);
        all[SHOWN - 1].notes.push(wording::not_shown(hidden));
    }
    all
}
