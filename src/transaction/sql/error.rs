//! How a transaction fails.

use tinylinks_core::__private::{BoxError, Fault};

use crate::{RunError, RunErrorKind};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the database gave no connection")]
    NoConnection(#[source] sqlx::Error),
    #[error("a statement of the library's own failed")]
    Statement(#[from] sqlx::Error),
    #[error(
        "the transaction ended before its run did; an extern that catches an SQL error must run \
         that statement inside `db.begin()`, and none may commit or roll back itself"
    )]
    Lost,
    #[error("the database refused to commit")]
    CommitRefused(#[source] sqlx::Error),
    #[error("the database did not answer the commit, so the change may or may not be saved")]
    CommitUnknown(#[source] sqlx::Error),
    #[error("the database is unavailable")]
    Unavailable(#[source] RunError),
    #[error("the transaction was in conflict with others on each of {tries} tries")]
    Conflicts { tries: u32, source: RunError },
    #[error("the transaction failed after a write outside it, so the run is not tried again")]
    WroteOutside(#[source] RunError),
    #[error("the change was saved, but a call that was put off until then failed")]
    AfterCommit(#[source] RunError),
    #[error("this submission has already been carried out")]
    AlreadyDone,
}

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        let message = error.to_string();
        let (kind, source): (_, Option<BoxError>) = match error {
            Error::Unavailable(source) | Error::Conflicts { source, .. } => {
                (RunErrorKind::Unavailable, Some(source.into()))
            }
            Error::CommitUnknown(source) => (RunErrorKind::CommitUnknown, Some(source.into())),
            Error::AfterCommit(source) => (RunErrorKind::AfterCommit, Some(source.into())),
            Error::AlreadyDone => (RunErrorKind::AlreadyDone, None),
            Error::NoConnection(source)
            | Error::Statement(source)
            | Error::CommitRefused(source) => (RunErrorKind::Transaction, Some(source.into())),
            Error::WroteOutside(source) => (RunErrorKind::Transaction, Some(source.into())),
            Error::Lost => (RunErrorKind::Transaction, None),
        };
        Fault::Transaction { kind, message, source }
    }
}
