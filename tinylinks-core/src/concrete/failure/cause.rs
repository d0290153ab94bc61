//! The causes of a failure, with their words.

use smol_str::SmolStr;
use thiserror::Error;

use super::bad_header::BadHeader;
use super::bad_markup::BadMarkup;
use super::kind::RunErrorKind;
use crate::code::Label;
use crate::html::Misplaced;

/// The error of an extern.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;

#[derive(Debug, Error)]
pub(crate) enum Cause {
    #[error(transparent)]
    Wrong(#[from] Wrong),
    #[error(transparent)]
    Fault(#[from] Fault),
}

impl Cause {
    /// Other words for each cause whose own quote a value, which may be a visitor's.
    pub(super) fn without_values(&self) -> Option<&'static str> {
        use BadMarkup::{Attribute, Children, Tag};

        let Cause::Fault(fault) = self else { return None };
        Some(match fault {
            Fault::Html(Tag(_) | Children(_)) => "`Elem` cannot make this element",
            Fault::Html(Attribute(_)) => "`Elem` cannot make this attribute",
            Fault::Status(_) | Fault::ReplyStatus(_) => "this reply cannot have that status",
            Fault::LeavesSite(_) => "a browser would read the target of `redirect` as another site",
            Fault::NotAway(_) => "`redirectAway` takes an `http://` or `https://` URL",
            Fault::Segment { .. } => "a parameter would put a segment in a URL, where it is lost",
            Fault::OutOfRange { .. } | Fault::Unfit(Unfit::Integer { .. }) => {
                "a number does not fit its type"
            }
            Fault::JobAborted { .. } => "the job aborted",
            _ => return None,
        })
    }
}

impl From<BadMarkup> for Cause {
    fn from(markup: BadMarkup) -> Self {
        Fault::Html(markup).into()
    }
}

impl From<Misplaced> for Cause {
    fn from(misplaced: Misplaced) -> Self {
        BadMarkup::Misplaced(misplaced).into()
    }
}

/// The paper's `WrongValue`, with its reason.
#[derive(Debug, Error)]
pub(crate) enum Wrong {
    #[error("expected {expected}, found {found}")]
    Type { expected: &'static str, found: &'static str },
    #[error("`{0}` is not bound")]
    Unbound(SmolStr),
    #[error("no case matches")]
    NoMatch,
    #[error("the labels that are posted are not the form's")]
    Labels,
    #[error("`{0}` is asserted, but has not occurred")]
    Assertion(String),
}

/// A failure that the checker does not rule out.
#[derive(Debug, Error)]
#[expect(missing_docs, reason = "their messages say what each is")]
pub enum Fault {
    #[error("integer overflow")]
    Overflow,
    #[error("division by zero")]
    DivisionByZero,
    #[error("an extern failed")]
    Extern(#[source] Option<BoxError>),
    #[error("an extern panicked: {0}")]
    Panic(String),
    #[error("the result of `{0}` is not as its `gives` says")]
    NotAsGiven(SmolStr),
    #[error(transparent)]
    Unfit(Unfit),
    #[error(transparent)]
    Html(BadMarkup),
    #[error("the budget of steps is spent")]
    Steps,
    #[error("the budget of memory is spent")]
    Memory,
    #[error("calls nest deeper than the budget allows")]
    Depth,
    #[error("a link's URL takes {length} bytes of {limit}; use a form for large state")]
    LinkTooLong { length: usize, limit: usize },
    #[error("a form's token takes {length} bytes, and a request's body has {limit}")]
    FormTooLarge { length: usize, limit: usize },
    #[error("externs run only through the `tinylinks!` macro")]
    NoRust,
    #[error(
        "an `extern async fun` or `#[after_commit]` needs `run_async`, `follow_async` or `submit_async`"
    )]
    NeedsAsync,
    #[error("the form has no label {0:?}")]
    UnknownLabel(String),
    #[error("the page has no field named {0:?}")]
    NoField(String),
    #[error("the label `{0}` takes {takes}", takes = if .0.takes_files() { "files, not text" } else { "text, not files" })]
    LabelType(Box<Label>),
    #[error(
        "a link or a form holds a file, which cannot be sealed; store it through an extern, and hold its id"
    )]
    SealedFile,
    #[error("`abort` takes a status from 400 to 599, not {0}")]
    Status(i64),
    #[error("`reply` takes a status from 200 to 299, or 304, not {0}")]
    ReplyStatus(i64),
    #[error(transparent)]
    Header(BadHeader),
    #[error("a reply that holds a sealed link or form cannot have a public `Cache-Control`")]
    PublicToken,
    #[error("JSON needs the feature `json`")]
    NoJson,
    #[error("a browser would read {0:?} as another site; `redirectAway` goes there")]
    LeavesSite(String),
    #[error("`redirectAway` takes an `http://` or `https://` URL, not {0:?}")]
    NotAway(String),
    #[error("`{parameter}` would put the segment {segment:?} in a URL, where it is lost")]
    Segment { parameter: SmolStr, segment: SmolStr },
    #[error("{number} does not fit the type of the route's `{parameter}`")]
    OutOfRange { parameter: SmolStr, number: i64 },
    #[error(
        "`Server::answer` cannot send a file that is not UTF-8; call `respond` or `answer_bytes`"
    )]
    BinaryFile,
    #[error("the program has no job named {0:?}")]
    NoJob(SmolStr),
    #[error("the job takes {takes} {}, and was given {given}", if *.takes == 1 { "argument" } else { "arguments" })]
    JobArity { takes: usize, given: usize },
    #[error("the argument for the job's `{0}` is not of its type")]
    JobArgument(SmolStr),
    #[error("the job aborted with {status}: {text}")]
    JobAborted { status: u16, text: String },
    /// The `tinylinks` crate has the words of these.
    #[error("{message}")]
    Transaction { kind: RunErrorKind, message: String, source: Option<BoxError> },
}

impl Fault {
    pub(crate) fn of_extern(error: BoxError) -> Fault {
        match error.downcast().map(|unfit| *unfit) {
            Ok(Unfit::TooLarge) => Fault::Memory,
            Ok(unfit) => Fault::Unfit(unfit),
            Err(error) => Fault::Extern(Some(error)),
        }
    }
}

/// Why a value cannot go to Rust, or come from it.
#[derive(Clone, Debug, Error)]
#[expect(missing_docs, reason = "their messages say what each is")]
pub enum Unfit {
    #[error("{number} does not fit in `{into}`")]
    Integer { number: String, into: &'static str },
    #[error("a `{0}` does not parse from its own text")]
    Unparsed(&'static str),
    #[error("a `{0}` failed to print")]
    Unprinted(&'static str),
    #[error("Rust gave a variant of `{0}` that the program does not declare")]
    UndeclaredVariant(&'static str),
    #[error("{}", Fault::Memory)]
    TooLarge,
    #[error("a value does not have its declared type")]
    Type,
}

/// Why the machine left the evaluator.
pub(crate) enum Stop {
    Failed(Box<Cause>),
    /// It can go on later.
    Paused,
    /// The whole run is over. The machine holds the reply.
    Replied,
}

impl<E: Into<Cause>> From<E> for Stop {
    #[cold]
    fn from(cause: E) -> Self {
        Stop::Failed(Box::new(cause.into()))
    }
}
