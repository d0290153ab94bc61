//! The facts of errors about routes.

use smol_str::SmolStr;

use crate::code::Span;

#[derive(Clone, Debug)]
pub(crate) enum Misrouted {
    Attribute,
    Method {
        word: SmolStr,
        meant: Option<&'static str>,
    },
    ParameterAttribute,
    Body(BadBody),
    SecondPath,
    NotOnFunction,
    NotAtTopLevel,
    Path(BadPath),
    /// The path names it, but the function does not.
    NoParameter {
        name: SmolStr,
        near: Option<SmolStr>,
    },
    Untyped(SmolStr),
    ParameterType,
    /// Of a route that could take it as its body.
    ParameterTypeInWrite,
    UntypedInJob(SmolStr),
    ParameterTypeInJob,
    /// An option or a list.
    OnlyInQuery(SmolStr),
    ReservedParameter,
    Conflict {
        other: Span,
    },
    /// At the top level of a program whose first route is here.
    Statement {
        route: Span,
    },
    /// The same, where it has only jobs.
    StatementBesideJob {
        job: Span,
    },
    NotARoute(Option<SmolStr>),
    /// A variable has the name of the route.
    Hidden {
        route: SmolStr,
        by: Span,
    },
    UrlArguments {
        route: SmolStr,
        takes: usize,
        given: usize,
        has_body: bool,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum BadPath {
    NoSlash,
    /// `?` or `#`
    BeyondPath(char),
    Braces,
    /// `:id` or `*rest`, with what to write for it.
    OldSpelling(String),
    TwoInSegment,
    RestNotLast,
    NamedTwice(SmolStr),
    EmptySegment,
    DotSegment,
    TooManyParameters(usize),
}

/// What is wrong with a `#[json]` or a `#[body]`.
#[derive(Clone, Debug)]
pub(crate) enum BadBody {
    InGet,
    InJob,
    /// With the first.
    Second(Span),
    InPath(SmolStr),
    Untyped(SmolStr),
    NotFile,
    NotJson,
}
