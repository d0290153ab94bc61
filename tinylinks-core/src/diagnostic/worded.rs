//! An error once it is in words, as tools and the macro get it.

use std::fmt;
use std::ops::Range;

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
    /// It has a warning that its `#![deny(…)]` makes an error.
    Lint,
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
            Kind::Lint => "lint",
        })
    }
}

/// An error in a program. It prints as `error[KIND]: message`, or as `warning: message` if it is only that.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}: {message}", if *is_warning { "warning".to_owned() } else { format!("error[{kind}]") })]
#[non_exhaustive]
pub struct Diagnostic<Place = Region> {
    /// Its sort.
    pub kind: Kind,
    /// What is wrong, in one line.
    pub message: String,
    /// Where it is.
    pub region: Place,
    /// Other places that matter, and why.
    pub related: Vec<(Place, String)>,
    /// What else is known.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
    pub(super) is_warning: bool,
}

impl<Place> Diagnostic<Place> {
    /// The same, with each place as `place` gives it.
    pub(crate) fn placed(self, place: impl Fn(Place) -> Region) -> Diagnostic {
        let Diagnostic { kind, message, region, related, notes, help, is_warning } = self;
        let related = related.into_iter().map(|(at, why)| (place(at), why)).collect();
        Diagnostic { kind, message, region: place(region), related, notes, help, is_warning }
    }
}

/// A stretch of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// Its offsets in the text that was parsed.
    pub bytes: Range<usize>,
    /// The line that it starts on, from 1.
    pub line: u32,
    /// The column that it starts in, in characters, from 1.
    pub column: u32,
}
