//! Routes: the URLs at which a program can be entered.

use smol_str::SmolStr;

use super::{Body, Count, ExternId, FunctionId, JsonType, Method, ParameterType, Scalar};
use crate::percent::{self, Keep, is_dot_segment};
use crate::token::wire::wire;

/// A function that has `#[route("…")]`.
#[derive(Clone, Debug)]
pub struct Route {
    /// That of a job is its name.
    pub(crate) path: SmolStr,
    /// A job is a route that has no URL.
    pub(crate) is_job: bool,
    pub(crate) method: Method,
    pub(crate) parts: Vec<PathPart>,
    /// Without the body.
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) body: Option<Body>,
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
    pub(crate) of: Scalar,
    pub(crate) source: ParameterSource,
}

/// Where a parameter is in a URL, and how often.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParameterSource {
    /// The path names it.
    Path,
    /// The query must have it, unless it is a `bool`.
    Query,
    /// It is an `option`, which the query may leave out.
    OptionalQuery,
    /// It is a list of all that the query has of its name.
    RepeatedQuery,
}

wire!(struct Route { path, is_job, method, parts, parameters, body, entry, variables });
wire!(struct Parameter { name, of, source });
wire!(enum PathPart { 0 => Fixed(text), 1 => Segment(index), 2 => Rest(index) });
wire!(enum ParameterSource { 0 => Path, 1 => Query, 2 => OptionalQuery, 3 => RepeatedQuery });

impl PathPart {
    pub fn parameter(&self) -> Option<usize> {
        match *self {
            PathPart::Fixed(_) => None,
            PathPart::Segment(index) | PathPart::Rest(index) => Some(index),
        }
    }

    /// `text` is that of its parameter, if it has one.
    #[inline]
    pub fn write(&self, text: &[u8], url: &mut String) {
        match self {
            PathPart::Fixed(fixed) => url.push_str(fixed),
            PathPart::Segment(_) => percent::encode(text, Keep::Unreserved, url),
            PathPart::Rest(_) => percent::encode(text, Keep::Slashes, url),
        }
    }

    /// A segment of `text` that a browser or a proxy would drop or resolve, and so ask for another route.
    pub fn lost_segment<'a>(&self, text: &'a str) -> Option<&'a str> {
        let is_rest = matches!(self, PathPart::Rest(_));
        text.split(|each| is_rest && each == '/').find(|it| it.is_empty() || is_dot_segment(it))
    }
}

impl Parameter {
    /// Its name in a URL.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its type, or that of what is in its option or list.
    pub fn value_type(&self) -> ParameterType {
        self.of.of
    }

    /// Where it comes from.
    pub fn source(&self) -> ParameterSource {
        self.source
    }

    /// `separator` starts as `?`.
    pub(crate) fn write_in_query(&self, text: &str, separator: &mut char, url: &mut String) {
        url.push(std::mem::replace(separator, '&'));
        percent::encode(self.name(), Keep::Unreserved, url);
        url.push('=');
        percent::encode(text, Keep::Unreserved, url);
    }

    pub(crate) fn count(&self) -> Count {
        match self.source {
            ParameterSource::Path | ParameterSource::Query => Count::One,
            ParameterSource::OptionalQuery => Count::Optional,
            ParameterSource::RepeatedQuery => Count::Many,
        }
    }
}

impl Route {
    /// Its path, as it is written.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Its method, such as `GET`.
    pub fn method(&self) -> &'static str {
        self.method.name()
    }

    /// Whether its entry starts with the `per form` events.
    pub(crate) fn is_write(&self) -> bool {
        self.is_job || self.method != Method::Get
    }

    /// Whether a parameter has `#[json]` or `#[body]`.
    pub fn takes_body(&self) -> bool {
        self.body.is_some()
    }

    /// The type of its `#[json]` parameter, and then those of the parts. Empty if it has none.
    #[doc(hidden)]
    pub fn json_types(&self) -> &[JsonType] {
        self.body.as_ref().map_or(&[], |body| &body.json)
    }

    /// The parameters of its function that a URL gives, in order.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// Its URL with what is `typed` for each parameter, whether or not that is of its type.
    pub fn url(&self, typed: impl FnMut(&Parameter) -> String) -> String {
        let texts: Vec<_> = self.parameters.iter().map(typed).collect();
        let (mut url, mut separator) = (String::new(), '?');
        self.write_path(|index| &texts[index], &mut url);
        for (parameter, text) in self.parameters.iter().zip(&texts) {
            if parameter.source != ParameterSource::Path {
                parameter.write_in_query(text, &mut separator, &mut url);
            }
        }
        url
    }

    /// `text` is asked for each parameter that the path names, in the order of the path.
    pub(crate) fn write_path<T: AsRef<[u8]>>(
        &self,
        mut text: impl FnMut(usize) -> T,
        url: &mut String,
    ) {
        for part in &self.parts {
            match part.parameter() {
                Some(index) => part.write(text(index).as_ref(), url),
                None => part.write(&[], url),
            }
        }
    }
}
