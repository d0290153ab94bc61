//! A checked program, and what a run of it gives.

use std::fmt::{self, Display as _};
use std::sync::{Arc, OnceLock};

use tinylinks_core::__private::{
    Code, Entry, EventLog, Extern, Finished, Loaded, Script, Value, Wire,
};

use crate::convert::FromResult;
use crate::{Budget, Event, Page, RunError};

/// A program that the checker has accepted, with its externs bound. `T` is the Rust type of its result.
///
/// Making one is cheap, and so is cloning it: it can be done in a request handler.
#[must_use = "a program does nothing until it is run or served"]
pub struct Program<T> {
    pub(crate) script: Script,
    convert: Convert<T>,
}

type Convert<T> = fn(&Value, &Run) -> Option<T>;

impl<T> Program<T> {
    pub(crate) fn of(script: Script) -> Self
    where
        T: FromResult,
    {
        Program { script, convert: T::from_result }
    }

    /// Runs it on this thread.
    ///
    /// # Errors
    ///
    /// On a fault. If the program has an `extern async fun`, nothing runs and the error says so.
    pub fn run(&self) -> Result<Outcome<T>, RunError> {
        let finished = self.script.run(Entry::Main, Some(EventLog::default()))?;
        Ok(Outcome::new(&self.script, finished, self.convert))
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
        Ok(Outcome::new(&self.script, finished, self.convert))
    }

    /// Sets what each run of it may spend.
    pub fn with_budget(mut self, budget: Budget) -> Self {
        self.script.budget = budget;
        self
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

/// The run that a value came from. Its links go on from there.
#[derive(Clone)]
pub struct Run {
    pub(crate) script: Script,
    /// A served request has none.
    pub(crate) events: Option<Arc<EventLog>>,
}

/// The result of a run. It prints as its value would be written, and `xml` as its HTML.
#[derive(Clone)]
pub struct Outcome<T> {
    converted: T,
    value: Value,
    events: Option<Arc<EventLog>>,
}

impl<T> Outcome<T> {
    pub(crate) fn new(script: &Script, finished: Finished, convert: Convert<T>) -> Outcome<T> {
        let run = Run { script: script.clone(), events: finished.events.map(Arc::new) };
        let converted =
            convert(&finished.value, &run).expect("the checker has proved the type of the result");
        Outcome { converted, value: finished.value, events: run.events }
    }

    /// The result, as a Rust value.
    pub fn value(&self) -> &T {
        &self.converted
    }

    /// Takes the result.
    pub fn into_value(self) -> T {
        self.converted
    }

    /// The events that have occurred, in order, with those of the pages that led here.
    pub fn events(&self) -> &[Event] {
        self.events.as_deref().map_or(&[], EventLog::events)
    }
}

/// So that a test can go straight on to the page's links and forms.
impl std::ops::Deref for Outcome<Page> {
    type Target = Page;

    fn deref(&self) -> &Page {
        &self.converted
    }
}

impl<T> fmt::Display for Outcome<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl<T> fmt::Debug for Outcome<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outcome")
            .field("value", &format_args!("{self}"))
            .field("events", &self.events())
            .finish()
    }
}

/// A value that has no Rust type, such as a function. It can only be printed.
#[derive(Clone)]
pub struct Opaque(pub(crate) Value);

impl fmt::Display for Opaque {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Opaque {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The core terms of one expansion, loaded when they are first used.
pub struct Image {
    bytes: &'static [u8],
    file: &'static str,
    loaded: OnceLock<Arc<Loaded>>,
}

impl Image {
    /// `file` is for faults to name.
    pub const fn new(bytes: &'static [u8], file: &'static str) -> Image {
        Image { bytes, file, loaded: OnceLock::new() }
    }

    fn load(&self) -> Arc<Loaded> {
        let load = || {
            let code = Code::read(&mut { self.bytes })
                .expect("the macro is of the same release as this crate");
            Loaded::new(code, self.file)
        };
        self.loaded.get_or_init(load).clone()
    }
}

/// What an accepted program expands to.
pub fn program<T: FromResult, const N: usize>(image: &Image, externs: [Extern; N]) -> Program<T> {
    Program::of(Script::new(image.load(), Arc::new(externs)))
}

/// What a refused program expands to.
pub fn refused<T, const ERRORS: usize, const N: usize>(
    _: [(); ERRORS],
    _: [Extern; N],
) -> Program<T> {
    unreachable!("a crate with a refused program does not build")
}
