//! The error of a run: a cause, and its place.

use std::error::Error;

use smol_str::SmolStr;

use super::cause::{BoxError, Cause, Fault};
use super::kind::RunErrorKind;
use crate::code::Location;

/// Why a run failed, and where.
///
/// If an extern returned the error, that is its [`source`](std::error::Error::source).
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct RunError(Box<Located>);

#[derive(Debug, thiserror::Error)]
#[error("{cause}, at {file}:{}:{}", location.line, location.column)]
struct Located {
    cause: Cause,
    /// Taken out of the cause, so that a chain of errors does not say the cause twice.
    source: Option<BoxError>,
    file: SmolStr,
    location: Location,
}

impl RunError {
    pub(crate) fn new(mut cause: Cause, file: SmolStr, location: Location) -> Self {
        let source = match &mut cause {
            Cause::Fault(Fault::Extern(source) | Fault::Transaction { source, .. }) => {
                source.take()
            }
            _ => None,
        };
        RunError(Box::new(Located { cause, source, file, location }))
    }

    /// What sort of failure it is.
    pub fn kind(&self) -> RunErrorKind {
        let Cause::Fault(fault) = &self.0.cause else { return RunErrorKind::Wrong };
        match fault {
            Fault::Overflow | Fault::DivisionByZero => RunErrorKind::Arithmetic,
            Fault::Extern(_) | Fault::Panic(_) | Fault::Unfit(_) | Fault::NotAsGiven(_) => {
                RunErrorKind::Extern
            }
            Fault::Html(_) => RunErrorKind::Html,
            Fault::Steps | Fault::Memory | Fault::Depth => RunErrorKind::Budget,
            Fault::LinkTooLong { .. } | Fault::FormTooLarge { .. } => RunErrorKind::Budget,
            Fault::Status(_) | Fault::LeavesSite(_) | Fault::NotAway(_) => RunErrorKind::Reply,
            Fault::Segment { .. } | Fault::OutOfRange { .. } => RunErrorKind::Reply,
            Fault::ReplyStatus(_) | Fault::Header(_) | Fault::PublicToken => RunErrorKind::Reply,
            Fault::NoJob(_) | Fault::JobArity { .. } | Fault::JobArgument(_) => RunErrorKind::Usage,
            Fault::JobAborted { .. } => RunErrorKind::Aborted,
            Fault::Transaction { kind, .. } => *kind,
            Fault::BinaryFile | Fault::NoJson => RunErrorKind::Usage,
            Fault::LabelType(_) | Fault::SealedFile => RunErrorKind::Usage,
            Fault::NoRust | Fault::NeedsAsync | Fault::UnknownLabel(_) | Fault::NoField(_) => {
                RunErrorKind::Usage
            }
        }
    }

    /// Its message and those of its sources, with none of the run's values. An extern's error is as Rust wrote it.
    #[doc(hidden)]
    pub fn for_log(&self) -> String {
        let first: &(dyn Error + 'static) = self;
        let chain = std::iter::successors(Some(first), |&error| error.source());
        let message = |error: &(dyn Error + 'static)| match error.downcast_ref() {
            Some(RunError(own)) if let Some(cause) = own.cause.without_values() => {
                format!("{cause}, at {}:{}:{}", own.file, own.location.line, own.location.column)
            }
            _ => error.to_string(),
        };
        Vec::from_iter(chain.map(message)).join(": ")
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
