//! The start of a run, its pauses, and its end.

use std::future::poll_fn;
use std::task::Poll;

use smol_str::SmolStr;

use super::externs::finish_call;
use super::{Machine, Reply};
use crate::code::{FunctionId, Location, Position};
use crate::concrete::budget::Meter;
use crate::concrete::events::{EventLog, History, Tested};
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::http::{Caching, Headers, Refusal, Request};
use crate::concrete::values::{Target, Value};
use crate::semantics::{Domain, evaluate};

/// Where a run starts.
#[derive(Clone)]
pub enum Entry {
    /// At the top of the program, or at the route `/` if it has routes.
    Main,
    /// At the route for this request, or at the top if the program has none.
    Visit(Request),
    /// In a link, or in a form with one value for each of its labels.
    Resume(Target, Vec<Value>),
    /// In the job of this name, with what Rust gave. `None` stands for a number that no `int` holds.
    Job(SmolStr, Vec<Option<Value>>),
    /// Nowhere, since what was sent does not fit.
    Refused(Refusal),
}

/// The end of a run.
#[derive(Clone)]
pub struct Finished {
    /// Its result. Printing or converting it has been paid for.
    pub value: Value,
    /// How it ended.
    pub reply: Reply,
    /// The place of the reply that ended it, if one did.
    pub(crate) replied_at: Option<Location>,
    /// What it has set for its reply.
    pub headers: Headers,
    /// The log that it started with, and what it added.
    pub events: Option<EventLog>,
    /// What is left of its budget.
    pub meter: Meter,
}

impl Machine<'_> {
    pub fn enter(&mut self, entry: Entry) -> Result<(), Stop> {
        match (&self.history, &entry) {
            (Some(history), _) => history.replay(&mut self.ledger)?,
            (None, Entry::Resume(..)) => self.ledger.tested = Tested::NotLasting,
            (None, _) => {}
        }
        let function = match entry {
            Entry::Resume(target, fields) => {
                self.at = Position::start(target.function());
                self.prepare(target.function(), target.0.fields(), &fields)?
            }
            Entry::Refused(refusal) => return Err(self.refused(refusal)),
            Entry::Job(name, arguments) => self.prepare_job(name, arguments)?,
            Entry::Visit(request) if self.code.routes.is_empty() && !request.only_reads() => {
                return Err(self.refused(Refusal::Method));
            }
            _ if self.code.routes.is_empty() => self.prepare(FunctionId::MAIN, &[], &[])?,
            Entry::Main => self.prepare_visit(&"/".into())?,
            Entry::Visit(request) => self.prepare_visit(&request)?,
        };
        self.resumed = function != FunctionId::MAIN;
        self.variables.enter(self.code.function(function).slots);
        Ok(())
    }

    pub fn go_on(&mut self) -> Result<Value, Stop> {
        let result = evaluate(self.code, self, self.at)?;
        if self.resumed && !result.is_page() {
            return Err(result.is_not("a page"));
        }
        result.measure(&mut self.meter)?;
        Ok(result)
    }

    /// That of the step that is running.
    pub fn location(&self) -> Location {
        let locations = &self.code.function(self.at.function).locations;
        locations.get(self.at.step.index()).copied().unwrap_or_default()
    }

    /// A reply takes the place of the `result`.
    #[inline]
    pub fn finished(&mut self, result: Value) -> Result<Finished, Fault> {
        let (reply, value) = self.reply.take().unwrap_or((Reply::Value, result));
        let replied_at =
            (!matches!(reply, Reply::Value | Reply::Refused(_))).then(|| self.location());
        let mut headers = std::mem::take(&mut self.headers);
        // A token is one visitor's, so no shared cache may keep it.
        match Caching::of(&headers) {
            Caching::Private => {}
            _ if value.targets().is_empty() => {}
            Caching::Unsaid => headers.add("cache-control", "private"),
            Caching::Public => return Err(Fault::PublicToken),
        }
        let events = self.history.take().map(History::settled);
        Ok(Finished { value, reply, replied_at, headers, events, meter: self.meter.clone() })
    }

    /// Waits for the extern that paused the run, or else for the task's next turn.
    pub async fn wait(&mut self) -> Result<(), Stop> {
        let Some((future, to)) = self.waiting.take() else {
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
        let (value, bytes) = finish_call(future).await.inspect_err(|_| self.at = self.called_at)?;
        self.meter.allocate(bytes)?;
        self.bind(to, value);
        self.at.step.0 += 1;
        Ok(())
    }
}
