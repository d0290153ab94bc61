//! The causes of a failure, and the error that gives one its place.

use std::fmt;

use smol_str::SmolStr;

use super::bad_markup::BadMarkup;
use crate::code::{Label, Location};
use crate::html::Misplaced;

/// The error of an extern.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// Why a run failed, and where.
///
/// If an extern returned the error, that is its [`source`](std::error::Error::source).
#[derive(Debug)]
pub struct RunError(Box<Located>);

#[derive(Debug)]
struct Located {
    cause: Cause,
    file: SmolStr,
    location: Location,
}

/// The sorts of [`RunError`]. All but the first are faults, which a checked program can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunErrorKind {
    /// The program went wrong. One that the checker accepted never does.
    Wrong,
    /// Overflow, or division by zero.
    Arithmetic,
    /// An extern returned an `Err` or panicked, or a value did not fit its type on the way to or from Rust.
    Extern,
    /// Markup that cannot be made safely.
    Html,
    /// A spent budget, or a link or form too large to serve.
    Budget,
    /// The program was run in a way that it cannot be.
    Usage,
    /// A reply or a URL that cannot be made safely, such as a redirect that would leave the site.
    Reply,
}

impl RunError {
    pub(crate) fn new(cause: Cause, file: SmolStr, location: Location) -> Self {
        RunError(Box::new(Located { cause, file, location }))
    }

    /// What sort of failure it is.
    pub fn kind(&self) -> RunErrorKind {
        let Cause::Fault(fault) = &self.0.cause else { return RunErrorKind::Wrong };
        match fault {
            Fault::Overflow | Fault::DivisionByZero => RunErrorKind::Arithmetic,
            Fault::Extern(_) | Fault::Panic(_) | Fault::Unfit(_) => RunErrorKind::Extern,
            Fault::Html(_) => RunErrorKind::Html,
            Fault::Steps | Fault::Memory | Fault::Depth => RunErrorKind::Budget,
            Fault::LinkTooLong { .. } | Fault::FormTooLarge { .. } => RunErrorKind::Budget,
            Fault::Status(_) | Fault::LeavesSite(_) | Fault::NotAway(_) => RunErrorKind::Reply,
            Fault::Segment { .. } | Fault::OutOfRange { .. } => RunErrorKind::Reply,
            Fault::BinaryFile => RunErrorKind::Usage,
            Fault::LabelType(_) | Fault::SealedFile => RunErrorKind::Usage,
            Fault::NoRust | Fault::NeedsAsync | Fault::UnknownLabel(_) | Fault::NoField(_) => {
                RunErrorKind::Usage
            }
        }
    }

    /// The source file of the program, or of the module that failed.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The line of the expression that failed, from 1.
    pub fn line(&self) -> u32 {
        self.0.location.line
    }

    /// Its column, in characters, from 1.
    pub fn column(&self) -> u32 {
        self.0.location.column
    }
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, at {}:{}:{}", self.0.cause, self.file(), self.line(), self.column())
    }
}

impl std::error::Error for RunError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match &self.0.cause {
            Cause::Fault(Fault::Extern(error)) => Some(error.as_ref()),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub(crate) enum Cause {
    Wrong(Wrong),
    Fault(Fault),
}

impl From<Wrong> for Cause {
    fn from(wrong: Wrong) -> Self {
        Cause::Wrong(wrong)
    }
}

impl From<Fault> for Cause {
    fn from(fault: Fault) -> Self {
        Cause::Fault(fault)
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
#[derive(Debug)]
pub(crate) enum Wrong {
    Type { expected: &'static str, found: &'static str },
    Unbound(SmolStr),
    NoMatch,
    Labels,
    Assertion(String),
}

/// A failure that the checker does not rule out.
#[derive(Debug)]
#[expect(missing_docs, reason = "their messages say what each is")]
pub enum Fault {
    Overflow,
    DivisionByZero,
    Extern(BoxError),
    Panic(String),
    Unfit(Unfit),
    Html(BadMarkup),
    Steps,
    Memory,
    Depth,
    LinkTooLong { length: usize, limit: usize },
    FormTooLarge { length: usize, limit: usize },
    NoRust,
    NeedsAsync,
    UnknownLabel(String),
    NoField(String),
    LabelType(Label),
    SealedFile,
    Status(i64),
    LeavesSite(String),
    NotAway(String),
    Segment { parameter: SmolStr, segment: SmolStr },
    OutOfRange { parameter: SmolStr, number: i64 },
    BinaryFile,
}

impl Fault {
    pub(crate) fn of_extern(error: BoxError) -> Fault {
        error.downcast().map_or_else(Fault::Extern, |unfit| match *unfit {
            Unfit::TooLarge => Fault::Memory,
            unfit => Fault::Unfit(unfit),
        })
    }
}

/// Why a value cannot go to Rust, or come from it.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "their messages say what each is")]
pub enum Unfit {
    Integer { number: String, into: &'static str },
    Unparsed(&'static str),
    Unprinted(&'static str),
    UndeclaredVariant(&'static str),
    TooLarge,
    Type,
}

impl std::error::Error for Unfit {}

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
