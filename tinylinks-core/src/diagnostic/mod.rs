//! Errors as data. [`problem`] holds the facts of each, and [`wording`] all of the words.

mod html;
mod modules;
mod predicates;
mod problem;
mod routes;
mod suggest;
mod unmet;
mod warning;
mod wording;

use std::fmt;

pub(crate) use html::*;
pub(crate) use modules::*;
pub(crate) use predicates::*;
pub(crate) use problem::*;
pub(crate) use routes::*;
pub(crate) use suggest::nearest;
pub(crate) use unmet::*;
pub(crate) use warning::*;

use crate::code::Span;

/// The sorts of error that a program can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// It does not fit the grammar.
    Syntax,
    /// A name is unknown, or is bound twice.
    Name,
    /// A value is used as something that it is not.
    Type,
    /// An event may not have occurred where it is needed.
    Effect,
    /// A pattern can fail.
    Pattern,
    /// Markup is malformed or unsafe.
    Html,
    /// It is beyond what the checker will take on.
    Limit,
    /// A route is malformed, or two are for one URL.
    Route,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Kind::Syntax => "syntax",
            Kind::Name => "name",
            Kind::Type => "type",
            Kind::Effect => "effect",
            Kind::Pattern => "pattern",
            Kind::Html => "html",
            Kind::Route => "route",
            Kind::Limit => "limit",
        })
    }
}

/// A problem and where it is.
#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub problem: Problem,
    pub span: Span,
}

impl Report {
    pub fn new(problem: impl Into<Problem>, span: Span) -> Report {
        Report { problem: problem.into(), span }
    }
}

/// An error in words, with its places as tokens.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// Its sort.
    pub kind: Kind,
    /// One line.
    pub message: String,
    /// The tokens at fault.
    pub span: Span,
    /// Other places that matter, and why.
    pub related: Vec<(Span, String)>,
    /// What else is known.
    pub notes: Vec<String>,
    /// What to do.
    pub help: Option<String>,
}

/// Syntax errors come first and effect errors last, as each sort can cause the next. Otherwise by position.
pub(crate) fn explain_all(reports: &[Report]) -> Vec<Explanation> {
    let mut all: Vec<_> = reports.iter().map(wording::explain).collect();
    all.sort_by_key(|each| (each.kind != Kind::Syntax, each.kind == Kind::Effect, each.span));
    all.dedup_by(|a, b| a.span == b.span && a.message == b.message);
    all
}
