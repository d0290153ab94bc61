//! The sorts of failure, as users tell them apart.

/// The sorts of [`RunError`](super::RunError). All but the first are faults, which a checked program can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunErrorKind {
    /// The program went wrong. One that the checker accepted never does.
    Wrong,
    /// Overflow, or division by zero.
    Arithmetic,
    /// An extern returned an `Err`, panicked or broke its `gives`, or a value did not fit its type on the way to or from Rust.
    Extern,
    /// Markup that cannot be made safely.
    Html,
    /// A spent budget, or a link or form too large to serve.
    Budget,
    /// The program was run in a way that it cannot be.
    Usage,
    /// A reply or a URL that cannot be made safely, such as a redirect that would leave the site.
    Reply,
    /// A job ended in an `abort`.
    Aborted,
    /// The transaction could not commit: it had ended early, the database refused, or the run had written outside it.
    Transaction,
    /// The database is down, full or locked, or each try was in conflict. Nothing was saved.
    Unavailable,
    /// The database did not answer the commit, so the change may or may not be saved.
    CommitUnknown,
    /// The change was saved, and then an `#[after_commit]` extern failed.
    AfterCommit,
    /// The same form, with the same fields, has already been carried out.
    AlreadyDone,
}
