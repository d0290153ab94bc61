//! A checked program.

use std::fmt;

use tinylinks_core::__private::{Entry, EventLog, Script, draw_map};

use crate::convert::Convert;
use crate::{Budget, Outcome, Page, Request, RunError};

/// A program that the checker has accepted, with its externs bound. `T` is the Rust type of its result.
///
/// Making one is cheap, and so is cloning it: it can be done in a request handler.
#[must_use = "a program does nothing until it is run or served"]
pub struct Program<T> {
    pub(crate) script: Script,
    convert: Convert<T>,
}

impl<T> Program<T> {
    pub(crate) fn new(script: Script, convert: Convert<T>) -> Self {
        Program { script, convert }
    }

    /// Runs it on this thread. If it has routes, that is a visit to `/`.
    ///
    /// # Errors
    ///
    /// On a fault. If the program has an `extern async fun`, nothing runs and the error says so.
    pub fn run(&self) -> Result<Outcome<T>, RunError> {
        self.run_from(&self.script, Entry::Main)
    }

    /// Runs it as a task of any executor. The future is `Send`.
    ///
    /// It waits for async externs without blocking, and yields now and then in a long computation.
    ///
    /// # Errors
    ///
    /// On a fault.
    pub async fn run_async(&self) -> Result<Outcome<T>, RunError> {
        self.run_async_from(&self.script, Entry::Main).await
    }

    fn run_from(&self, script: &Script, entry: Entry) -> Result<Outcome<T>, RunError> {
        let finished = script.run(entry, Some(EventLog::default()))?;
        Outcome::new(script, finished, self.convert)
    }

    async fn run_async_from(&self, script: &Script, entry: Entry) -> Result<Outcome<T>, RunError> {
        Outcome::of_task(script, entry, Some(EventLog::default()), self.convert).await
    }

    /// Draws it for a reviewer, as the text of a Mermaid flowchart. Nothing runs.
    ///
    /// The chart has its routes, links and forms, the guarded externs that each can reach, and
    /// where the events that those require are written. The text is stable enough to keep as a
    /// snapshot. The manual says [how to read it](crate::manual::map).
    ///
    /// ```
    /// let program = tinylinks::tinylinks! {
    ///     extern fun charge(price: int) requires PriceIs(price) {}
    ///     event PriceIs(3);
    ///     charge(3)
    /// };
    /// assert!(program.map().contains("start ---> extern-charge"));
    /// ```
    #[must_use]
    pub fn map(&self) -> String {
        draw_map(self.script.code())
    }

    /// Sets what each run of it may spend.
    pub fn with_budget(mut self, budget: Budget) -> Self {
        self.script.budget = budget;
        self
    }
}

impl Program<Page> {
    /// Runs the route that takes `url`, which is a path and a query, with no server.
    ///
    /// A method may come before it, and then JSON after it, as in `PUT /posts/7 {"title":"Tea"}`.
    /// If no route takes it, the page is empty, and has a [`status`](Page::status) such as 404 and
    /// a [`refusal`](Page::refusal). A program with no routes runs from its start.
    ///
    /// # Errors
    ///
    /// As for [`run`](Program::run).
    pub fn visit(&self, url: &str) -> Result<Outcome<Page>, RunError> {
        self.request(url.into())
    }

    /// Visits `url` as a task.
    ///
    /// # Errors
    ///
    /// As for [`run_async`](Program::run_async).
    pub async fn visit_async(&self, url: &str) -> Result<Outcome<Page>, RunError> {
        self.request_async(url.into()).await
    }

    /// As [`visit`](Program::visit), with headers and any body. The links and forms of its page
    /// are followed with the same headers.
    ///
    /// # Errors
    ///
    /// As for [`run`](Program::run).
    pub fn request(&self, request: Request) -> Result<Outcome<Page>, RunError> {
        self.run_from(&self.script.answering(&request), Entry::Visit(request))
    }

    /// Answers `request` as a task.
    ///
    /// # Errors
    ///
    /// As for [`run_async`](Program::run_async).
    pub async fn request_async(&self, request: Request) -> Result<Outcome<Page>, RunError> {
        self.run_async_from(&self.script.answering(&request), Entry::Visit(request)).await
    }

    #[cfg(feature = "serve")]
    pub(crate) fn of(script: Script) -> Self {
        Program::new(script, crate::convert::to_rust::<Page>)
    }
}

impl<T> Clone for Program<T> {
    fn clone(&self) -> Self {
        Program { script: self.script.clone(), convert: self.convert }
    }
}

impl<T> fmt::Debug for Program<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program").finish_non_exhaustive()
    }
}
