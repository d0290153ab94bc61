//! What a run gives.

use std::fmt;

use tinylinks_core::__private::{Entry, EventLog, Fault, Finished, Reply, Script, Value};

use crate::convert::{Convert, Run};
use crate::transaction::{self, Answer, Purpose, Rendered, Work};
use crate::{Event, RunError};

/// The result of a run. It prints as its value would be written, and `xml` as its HTML.
///
/// A reply prints as its status and then its page or target, as in `303 /login`.
#[derive(Clone)]
pub struct Outcome<T> {
    converted: T,
    value: Value,
    reply: Reply,
    events: Option<EventLog>,
}

impl<T> Outcome<T> {
    pub(crate) fn new(
        script: &Script,
        finished: Finished,
        convert: Convert<T>,
    ) -> Result<Outcome<T>, RunError> {
        let Finished { value, reply, headers, events, .. } = finished;
        let run = Run { script: script.clone(), reply, headers, events };
        let converted = convert(&value, Some(&run))
            .map_err(|unfit| script.fault_in_result(Fault::Unfit(unfit)))?;
        Ok(Outcome { converted, value, reply: run.reply, events: run.events })
    }

    /// Runs what is no form, as a task. A transaction only reads, unless the method is one that writes.
    pub(crate) async fn of_task(
        script: &Script,
        entry: Entry,
        events: Option<EventLog>,
        convert: Convert<T>,
    ) -> Result<Outcome<T>, RunError> {
        let render = |finished: Finished| {
            // A result that does not fit is a fault, and so must drop the put-off calls.
            if transaction::has_database(script) {
                Outcome::new(script, finished.clone(), convert)?;
            }
            Ok::<_, RunError>(Rendered { value: finished, redirect: None })
        };
        let purpose = match &entry {
            Entry::Visit(request) if !request.only_reads() => Purpose::Write,
            _ => Purpose::Read,
        };
        match transaction::run(script, Work { entry, events, purpose }, render).await? {
            Answer::Own(finished) => Outcome::new(script, finished, convert),
            Answer::Copy(_) => unreachable!("only a submission has copies"),
        }
    }

    /// The result, as a Rust value.
    pub fn value(&self) -> &T {
        &self.converted
    }

    /// Takes the result.
    pub fn into_value(self) -> T {
        self.converted
    }

    /// The events that have occurred, in order, with the lasting ones of the pages that led here.
    pub fn events(&self) -> &[Event] {
        self.events.as_ref().map_or(&[], EventLog::events)
    }
}

impl<T> fmt::Display for Outcome<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.reply.print(&self.value, f)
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
