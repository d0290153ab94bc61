//! Errors about routes.

use super::{Words, counted, say};
use crate::diagnostic::{BadBody, BadPath, Kind, Misrouted};

pub(super) fn kind(problem: &Misrouted) -> Kind {
    if matches!(problem, Misrouted::UrlArguments { .. }) { Kind::Type } else { Kind::Route }
}

pub(super) fn misrouted(problem: &Misrouted) -> Words {
    match problem {
        Misrouted::Attribute => say("a route takes one path, in quotes")
            .help("write `#[route(\"/posts/{id}\")]` for `GET`, or name a method: `#[route(PUT, \"/posts/{id}\")]`"),
        Misrouted::Method { word, meant } => {
            let words = say(format!("a route cannot have the method `{word}`"));
            match meant {
                Some(meant) => words.help(format!("write `{meant}`")),
                None => words.note("it takes `GET`, `POST`, `PUT`, `PATCH` or `DELETE`, and one for `GET` answers `HEAD` too"),
            }
        }
        Misrouted::ParameterAttribute => say("a parameter cannot have this attribute")
            .note("`#[json]` or `#[body]` makes it take the request's body"),
        Misrouted::Body(problem) => bad_body(problem),
        Misrouted::ParameterTypeInWrite => misrouted(&Misrouted::ParameterType)
            .help("to take it from the request's body, put `#[json]` before it, or `#[body]` for a `file`"),
        Misrouted::SecondPath => say("a function has at most one route")
            .help("write a second function that calls it"),
        Misrouted::NotOnFunction => say("expected a `fun` after this attribute"),
        Misrouted::NotAtTopLevel => say("a route must stand at the top level of the program"),
        Misrouted::Path(problem) => bad_path(problem),
        Misrouted::NoParameter { name, near } => {
            say(format!("the path names `{name}`, but the function has no such parameter"))
                .help(format!("add one, such as `{name}: int` or `{name}: string`"))
                .suggest(near)
        }
        Misrouted::Untyped(name) => say(format!("`{name}` needs a type, since it is read from a URL"))
            .help(format!("write `{name}: int` or `{name}: string`")),
        Misrouted::ParameterType => say("a route's parameter cannot have this type")
            .note("it is an integer, a `string`, a `bool`, a newtype, an `extern type`, or an enum with no fields; in the query, also an option or a list of one"),
        Misrouted::UntypedInJob(name) => say(format!("`{name}` needs a type, since Rust gives it to the job"))
            .help(format!("write `{name}: int` or `{name}: string`")),
        Misrouted::ParameterTypeInJob => say("a job's parameter cannot have this type")
            .note("it is an integer, a `string`, a `bool`, a newtype, an `extern type` or an enum with no fields, or an option or a list of one"),
        Misrouted::OnlyInQuery(name) => {
            say(format!("`{name}` is in the path, so it cannot be an option or a list"))
                .help("leave it out of the path, and it comes from the query")
        }
        Misrouted::ReservedParameter => {
            say("`_k` cannot be in a route's query").note("it carries the token of a sealed link")
        }
        Misrouted::Conflict { other } => say("two routes are for one URL")
            .at(*other, "this is the other")
            .note("paths are told apart by their fixed segments, not by the names or types of parameters"),
        Misrouted::Statement { route } => {
            say("a program with routes has only declarations at its top level")
                .at(*route, "each visit starts at a route, such as this")
                .help("move it into a `fun`")
        }
        Misrouted::StatementBesideJob { job } => {
            say("a program with jobs has only declarations at its top level")
                .at(*job, "a job runs alone, and none of the top level runs before it")
                .help("move it into a `fun`, and give that a `#[route(\"/\")]` if it is a page")
        }
        Misrouted::NotARoute(Some(name)) => say(format!("`{name}` is not a route, so it has no URL"))
            .help("put `#[route(\"/path\")]` on it, or make a sealed link with `href(…)`"),
        Misrouted::Hidden { route, by } => say(format!("here `{route}` is a variable, and not the route"))
            .at(*by, "this hides the route")
            .help("give the variable or the route another name"),
        Misrouted::NotARoute(None) => {
            say("`url` takes a route with its arguments").help("write `url(show(3))` or `url(index())`")
        }
        Misrouted::UrlArguments { route, takes, given, has_body: true } if given > takes => {
            say(format!("the URL of `{route}` takes {}, not {given}", counted(*takes, "argument")))
                .help("leave out the argument for its body")
        }
        Misrouted::UrlArguments { route, takes, given, .. } => {
            say(format!("the route `{route}` takes {}, not {given}", counted(*takes, "argument")))
                .help("only options and lists at the end may be left out; give `None` or `[]` for one before")
        }
    }
}

fn bad_body(problem: &BadBody) -> Words {
    match problem {
        BadBody::InGet => {
            say("a `GET` has no body").help("name another method, as in `#[route(POST, \"…\")]`")
        }
        BadBody::InJob => say("a job has no body").note("Rust gives it each of its arguments"),
        BadBody::Second(first) => say("a request has only one body")
            .at(*first, "this already takes it")
            .help("make one parameter of both, whose type is a record"),
        BadBody::InPath(name) => say(format!("`{name}` is in the path, so it cannot be the body")),
        BadBody::Untyped(name) => {
            say(format!("`{name}` needs a type, since it is read from the body"))
                .help(format!("write `#[json] {name}: (title: string)` or `#[body] {name}: file`"))
        }
        BadBody::NotFile => say("a parameter with `#[body]` must be a `file`")
            .help("write `#[json]` to read a value of this type"),
        BadBody::NotJson => say("a value of this type cannot be read from JSON")
            .note("it must hold no `file` and no `xml`")
            .help("write `#[body]` and `file` to take the bytes as they came"),
    }
}

fn bad_path(problem: &BadPath) -> Words {
    match problem {
        BadPath::NoSlash => say("a path must start with `/`"),
        BadPath::BeyondPath(character) => say(format!("a path cannot hold `{character}`"))
            .note("the parameters that it does not name come from the query"),
        BadPath::Braces => say("this path has a brace that does not enclose a name")
            .help("write `{name}` or `{*name}`, and `{{` or `}}` for a brace itself"),
        BadPath::OldSpelling(fixed) => {
            say("a parameter of a path is written in braces").help(format!("write `{fixed}`"))
        }
        BadPath::TwoInSegment => say("a segment holds at most one parameter")
            .help("take the whole segment as a `string`, and split that"),
        BadPath::RestNotLast => say("`{*…}` must end the path"),
        BadPath::NamedTwice(name) => say(format!("the path names `{name}` twice")),
        BadPath::EmptySegment => say("a path cannot hold `//`"),
        BadPath::DotSegment => say("a path cannot have `.` or `..` as a segment")
            .note("a browser takes those out, so no request would match"),
        BadPath::TooManyParameters(most) => {
            say(format!("a path names at most {most} parameters")).help("leave some to the query")
        }
    }
}
