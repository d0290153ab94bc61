//! A checked program.

use std::fmt;

use tinylinks_core::__private::{Entry, EventLog, Script};

use crate::convert::Convert;
use crate::{Budget, Outcome, RunError};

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

    /// Runs it on this thread.
    ///
    /// # Errors
    ///
    /// On a fault. If the program has an `extern async fun`, nothing runs and the error says so.
    pub fn run(&self) -> Result<Outcome<T>, RunError> {
        let finished = self.script.run(Entry::Main, Some(EventLog::default()))?;
        Outcome::new(&self.script, finished, self.convert)
    }

    /// Runs it as a task of any executor. The future is `Send`.
    ///
    /// It waits for async externs without blocking, and yields now and then in a long computation.
    ///
    /// # Errors
    ///
    /// On a fault.
    pub async fn run_async(&self) -> Result<Outcome<T>, RunError> {
        let finished = self.script.run_async(Entry::Main, Some(EventLog::default())).await?;
        Outcome::new(&self.script, finished, self.convert)
    }

    /// Sets what each run of it may spend.
    pub fn with_budget(mut self, budget: Budget) -> Self {
        self.script.budget = budget;
        self
    }
}

#[cfg(feature = "serve")]
impl Program<crate::Page> {
    pub(crate) fn of(script: Script) -> Self {
        Program::new(script, crate::convert::to_rust::<crate::Page>)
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
