//! Starting a run, and driving it to its end with or without an executor.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::Pin;
use std::sync::Arc;
use std::task::Poll;

use smol_str::SmolStr;

use super::budget::{Budget, Meter};
use super::calls::panicked;
use super::draft::Draft;
use super::error::{BoxError, Cause, Fault, RunError, Stop, Unfit};
use super::events::EventLog;
use super::machine::Machine;
use super::page::Xml;
use super::record::{Record, Variant};
use super::replies::Reply;
use super::routing::Table;
use super::snapshot::Directory;
use super::value::{Fields, Target, Value};
use crate::code::{Code, FunctionId, Label, Location, Position};
use crate::semantics::{Domain, evaluate};

/// The result of an extern, with the bytes that it takes.
pub type ExternResult = Result<(Value, usize), BoxError>;

/// A call of an async extern.
pub type ExternFuture = Pin<Box<dyn Future<Output = ExternResult> + Send>>;

type RustFunction<R> = Box<dyn Fn(&[Value]) -> R + Send + Sync>;

/// The Rust side of an `extern`.
pub enum Extern {
    /// `extern var`
    Value(Result<Value, Unfit>),
    /// `extern fun`
    Blocking(RustFunction<ExternResult>),
    /// `extern async fun`
    Async(RustFunction<ExternFuture>),
    /// Parses an `extern type` from the text of a URL, and prints it again.
    Reader(fn(&Value) -> Option<Value>),
}

/// What all the programs from one source share.
pub struct Loaded {
    code: Code,
    constants: Vec<Value>,
    closures: Directory,
    routes: Table,
    file: SmolStr,
    crate_name: &'static str,
}

impl Loaded {
    /// `file` is for faults to name.
    pub fn new(code: Code, file: &str, crate_name: &'static str) -> Arc<Loaded> {
        let (routes, closures) = (Table::of(&code), Directory::of(&code));
        let constants = code.constants.iter().map(Value::from).collect();
        Arc::new(Loaded { code, constants, closures, routes, file: file.into(), crate_name })
    }

    /// A record of the layout with this number.
    #[inline]
    pub fn record(&self, layout: usize, values: Fields) -> Value {
        Value::Record(Record::new(self.code.layout(layout.into()), values))
    }

    /// A variant of the tag with this number.
    #[inline]
    pub fn variant(&self, tag: usize, values: Fields) -> Value {
        Value::Variant(Variant::new(self.code.tag(tag.into()), values))
    }
}

/// A program with its externs bound.
#[derive(Clone)]
pub struct Script {
    loaded: Arc<Loaded>,
    externs: Arc<[Extern]>,
    /// What each run may spend.
    pub budget: Budget,
    /// The URL of the route `/`. All others follow it, without its final slash.
    pub root: SmolStr,
}

/// Where a run starts.
pub enum Entry {
    /// At the top of the program, or at the route `/` if it has routes.
    Main,
    /// At the route for this path and query, or at the top if the program has none.
    Visit(SmolStr),
    /// In a link, or in a form with one value for each of its labels.
    Resume(Target, Vec<Value>),
}

/// The end of a run.
pub struct Finished {
    /// Its result. Printing or converting it has been paid for.
    pub value: Value,
    /// How it ended.
    pub reply: Reply,
    /// The log that it started with, and what it added.
    pub events: Option<EventLog>,
    /// What is left of its budget.
    pub meter: Meter,
}

impl Script {
    /// `externs` are in the order of their declarations.
    pub fn new(loaded: Arc<Loaded>, externs: Arc<[Extern]>) -> Script {
        Script { loaded, externs, budget: Budget::default(), root: SmolStr::new_static("/") }
    }

    /// The core terms.
    pub fn code(&self) -> &Code {
        &self.loaded.code
    }

    pub(super) fn closures(&self) -> &Directory {
        &self.loaded.closures
    }

    /// The name of the crate that it is written in. Source text has none.
    pub fn crate_name(&self) -> &str {
        self.loaded.crate_name
    }

    /// Whether it has routes.
    pub fn has_routes(&self) -> bool {
        !self.code().routes.is_empty()
    }

    /// Whether the path of some route matches, whatever the types of its parameters.
    pub fn matches(&self, path: &str) -> bool {
        self.loaded.routes.find(path).is_some()
    }

    /// The labels of a form. A link has none.
    pub fn labels(&self, target: &Target) -> &[Label] {
        self.code().function(target.function()).kind.labels()
    }

    /// A page as markup: a bare link or form gets its default dress.
    pub fn shown(&self, page: &Value) -> Option<Xml> {
        Draft::shown(self.code(), page, &mut Meter::new(Budget::default())).ok()
    }

    /// A fault that is about `target`, at the place where that is written.
    pub fn fault_in(&self, target: &Target, fault: Fault) -> RunError {
        self.error(fault.into(), self.code().function(target.function()).location)
    }

    /// A fault that is about the program's result, at the place where that is written.
    pub fn fault_in_result(&self, fault: Fault) -> RunError {
        let locations = &self.code().function(FunctionId::MAIN).locations;
        self.error(fault.into(), locations.last().copied().unwrap_or_default())
    }

    fn error(&self, cause: Cause, location: Location) -> RunError {
        let of_module = location.module.map(|module| &self.code().module_files[module as usize]);
        RunError::new(cause, of_module.unwrap_or(&self.loaded.file).clone(), location)
    }

    fn failed(&self, machine: &Machine, cause: Cause) -> RunError {
        let locations = &self.code().function(machine.at.function).locations;
        self.error(cause, locations.get(machine.at.step.index()).copied().unwrap_or_default())
    }

    fn machine(&self, events: Option<EventLog>) -> Machine<'_> {
        Machine::new(
            self.code(),
            &self.loaded.constants,
            &self.externs,
            &self.root,
            Meter::new(self.budget),
            events,
        )
    }

    /// Runs on this thread. With no `events`, assertions are not tested.
    pub fn run(&self, entry: Entry, events: Option<EventLog>) -> Result<Finished, RunError> {
        let mut machine = self.machine(events);
        let mut state = machine.enter(entry, &self.loaded.routes).and(Err(Stop::Paused));
        // Refused before anything runs, not halfway through.
        if self.externs.iter().any(|rust| matches!(rust, Extern::Async(_))) {
            state = Err(Fault::NeedsAsync.into());
        }
        loop {
            match state {
                Ok(value) => return Ok(machine.finished((Reply::Value, value))),
                Err(Stop::Replied(reply)) => return Ok(machine.finished(*reply)),
                Err(Stop::Failed(cause)) => return Err(self.failed(&machine, *cause)),
                Err(Stop::Paused) => state = machine.go_on(),
            }
        }
    }

    /// Runs as a task, which waits for async externs and yields now and then.
    pub async fn run_async(
        &self,
        entry: Entry,
        events: Option<EventLog>,
    ) -> Result<Finished, RunError> {
        let mut machine = self.machine(events);
        let mut state = machine.enter(entry, &self.loaded.routes).and_then(|()| machine.go_on());
        loop {
            match state {
                Ok(value) => return Ok(machine.finished((Reply::Value, value))),
                Err(Stop::Replied(reply)) => return Ok(machine.finished(*reply)),
                Err(Stop::Failed(cause)) => return Err(self.failed(&machine, *cause)),
                Err(Stop::Paused) => state = machine.wait().await.and_then(|()| machine.go_on()),
            }
        }
    }
}

impl Target {
    fn function(&self) -> FunctionId {
        self.0.as_closure().map_or(FunctionId::MAIN, |closure| closure.0)
    }
}

impl Machine<'_> {
    fn enter(&mut self, entry: Entry, routes: &Table) -> Result<(), Stop> {
        let function = match entry {
            Entry::Resume(target, fields) => {
                self.at = Position::start(target.function());
                self.prepare(target.function(), target.0.fields(), &fields)?
            }
            _ if self.code.routes.is_empty() => self.prepare(FunctionId::MAIN, &[], &[])?,
            Entry::Main => self.prepare_visit(routes, "/")?,
            Entry::Visit(url) => self.prepare_visit(routes, &url)?,
        };
        self.resumed = function != FunctionId::MAIN;
        self.variables.enter(self.code.function(function).slots);
        Ok(())
    }

    fn go_on(&mut self) -> Result<Value, Stop> {
        let result = evaluate(self.code, self, self.at)?;
        if self.resumed && !result.is_page() {
            return Err(result.is_not("a page"));
        }
        result.measure(&mut self.meter)?;
        Ok(result)
    }

    fn finished(self, (reply, value): (Reply, Value)) -> Finished {
        Finished { value, reply, events: self.events.map(EventLog::settled), meter: self.meter }
    }

    /// Waits for the extern that paused the run, or else for the task's next turn.
    async fn wait(&mut self) -> Result<(), Stop> {
        let Some((mut future, to)) = self.waiting.take() else {
            let mut yielded = false;
            return poll_fn(|context| {
                if std::mem::replace(&mut yielded, true) {
                    return Poll::Ready(Ok(()));
                }
                context.waker().wake_by_ref();
                Poll::Pending
            })
            .await;
        };
        let result = poll_fn(|context| {
            match catch_unwind(AssertUnwindSafe(|| future.as_mut().poll(context))) {
                Ok(polled) => polled.map_err(Fault::of_extern),
                Err(payload) => Poll::Ready(Err(panicked(payload))),
            }
        });
        let (value, bytes) = result.await.inspect_err(|_| self.at = self.called_at)?;
        self.meter.allocate(bytes)?;
        self.bind(to, value);
        self.at.step.0 += 1;
        Ok(())
    }
}
