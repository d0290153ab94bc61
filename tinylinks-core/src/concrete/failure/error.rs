//! The error of a run: a cause, and its place.

use smol_str::SmolStr;
use thiserror::Error;

use super::cause::{BoxError, Cause, Fault};
use crate::code::Location;

/// Why a run failed, and where.
///
/// If an extern returned the error, that is its [`source`](std::error::Error::source).
#[derive(Debug, Error)]
#[error(transparent)]
pub struct RunError(Box<Located>);

#[derive(Debug, Error)]
#[error("{cause}, at {file}:{}:{}", location.line, location.column)]
struct Located {
    cause: Cause,
    /// Taken out of the cause, so that a chain of errors does not say the cause twice.
    source: Option<BoxError>,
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
    pub(crate) fn new(mut cause: Cause, file: SmolStr, location: Location) -> Self {
        let source =
            if let Cause::Fault(Fault::Extern(error)) = &mut cause { error.take() } else { None };
        RunError(Box::new(Located { cause, source, file, location }))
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
