//! Routes: the URLs at which a program can be entered.

use std::fmt::Write;

use smol_str::SmolStr;

use super::{ExternId, FunctionId};
use crate::percent::{self, Keep};
use crate::token::wire::wire;

/// A function that has `#[route("…")]`.
#[derive(Clone, Debug)]
pub struct Route {
    /// That of a job is its name.
    pub(crate) path: SmolStr,
    /// A job is a route that has no URL, and whose entry starts with the `per form` events.
    pub(crate) is_job: bool,
    pub(crate) parts: Vec<PathPart>,
    pub(crate) parameters: Vec<Parameter>,
    /// The link that a visit follows. It takes the parameters, and calls the route's function.
    pub(crate) entry: FunctionId,
    /// What that captures, which can only be `extern var`s.
    pub(crate) variables: Vec<ExternId>,
}

/// A parameter is named by its place among the route's.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum PathPart {
    /// Escaped as [`Keep::Path`].
    Fixed(SmolStr),
    Segment(usize),
    Rest(usize),
}

/// A parameter of a [`Route`].
#[derive(Clone, Debug)]
pub struct Parameter {
    pub(crate) name: SmolStr,
    pub(crate) of: ParameterType,
    pub(crate) source: ParameterSource,
    /// For an `extern type`, the Rust that parses its text and prints it again.
    pub(crate) reader: Option<ExternId>,
}

/// The type of one value in a URL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParameterType {
    /// An `int`, or one of Rust's integer types.
    Int {
        /// The least that fits.
        min: i64,
        /// The greatest that fits.
        max: i64,
    },
    /// A `string`.
    String,
    /// A `bool`.
    Bool,
    /// An `extern type`.
    Extern,
}

/// Where a parameter is in a URL, and how often.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParameterSource {
    /// The path names it.
    Path,
    /// The query must have it.
    Query,
    /// It is an `option`, which the query may leave out.
    OptionalQuery,
    /// It is a list of all that the query has of its name.
    RepeatedQuery,
}

wire!(struct Route { path, is_job, parts, parameters, entry, variables });
wire!(struct Parameter { name, of, source, reader });
wire!(enum PathPart { 0 => Fixed(text), 1 => Segment(index), 2 => Rest(index) });
wire!(enum ParameterType { 0 => Int { min, max }, 1 => String, 2 => Bool, 3 => Extern });
wire!(enum ParameterSource { 0 => Path, 1 => Query, 2 => OptionalQuery, 3 => RepeatedQuery });

impl Parameter {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its type, or that of what is in its option or list.
    pub fn value_type(&self) -> ParameterType {
        self.of
    }

    /// Where it comes from.
    pub fn source(&self) -> ParameterSource {
        self.source
    }
}

impl Route {
    /// Its path, as it is written.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The parameters of its function, in order.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// Its URL with what is `typed` for each parameter, whether or not that is of its type.
    pub fn url(&self, typed: impl FnMut(&Parameter) -> String) -> String {
        let texts: Vec<_> = self.parameters.iter().map(typed).map(|text| vec![text]).collect();
        let mut url = String::new();
        self.write_url(&texts, &mut url);
        url
    }

    /// `texts` has the values of each parameter. One in the path has exactly one.
    pub(crate) fn write_url(&self, texts: &[Vec<impl AsRef<str>>], out: &mut String) {
        for part in &self.parts {
            let text = |index: usize| texts[index][0].as_ref();
            match *part {
                PathPart::Fixed(ref fixed) => out.push_str(fixed),
                PathPart::Segment(index) => percent::encode(text(index), Keep::Unreserved, out),
                PathPart::Rest(index) => percent::encode(text(index), Keep::Slashes, out),
            }
        }
        let mut separator = '?';
        for (parameter, texts) in self.parameters.iter().zip(texts) {
            for text in texts.iter().filter(|_| parameter.source != ParameterSource::Path) {
                out.push(std::mem::replace(&mut separator, '&'));
                percent::encode(parameter.name(), Keep::Unreserved, out);
                out.push('=');
                percent::encode(text.as_ref(), Keep::Unreserved, out);
            }
        }
    }

    /// Its path for `matchit`. Parameters go by position, so that their names tell no two paths apart.
    pub(crate) fn pattern(&self) -> String {
        let mut pattern = String::new();
        for (position, part) in self.parts.iter().enumerate() {
            // Writing to a `String` cannot fail.
            let _ = match part {
                PathPart::Fixed(text) => write!(pattern, "{text}"),
                PathPart::Segment(_) => write!(pattern, "{{p{position}}}"),
                PathPart::Rest(_) => write!(pattern, "{{*p{position}}}"),
            };
        }
        pattern
    }
}
