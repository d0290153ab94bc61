//! The events of a run with no server, as Rust sees them, and as its links and forms inherit them.

use std::fmt;
use std::sync::Arc;

use smol_str::SmolStr;

use super::ledger::{Key, Ledger, Request};
use crate::code::Lifetime;
use crate::concrete::budget::Meter;
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::values::Value;

/// The state of an event: the paper's `Mark`.
///
/// Its third mark, `A`, is for an event that is asserted and has not occurred.
/// A run that met one has gone wrong, so it has no outcome to show it in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// `E`: it has occurred.
    Occurred,
    /// `EA`: it has occurred, and has been asserted.
    Asserted,
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Mark::Occurred => "E",
            Mark::Asserted => "EA",
        })
    }
}

/// An event that has occurred. It prints as it would be written: `PriceIs("tea", 3)`.
#[derive(Clone)]
pub struct Event {
    predicate: SmolStr,
    values: Arc<[Value]>,
    request: Option<Request>,
    mark: Mark,
}

impl Event {
    /// Pays for printing it.
    pub(crate) fn new<'v>(
        key: &Key,
        values: impl Iterator<Item = &'v Value>,
        meter: &mut Meter,
    ) -> Result<Event, Fault> {
        let values: Arc<[Value]> = values.cloned().collect();
        meter.allocate(size_of::<Event>())?;
        values.iter().try_for_each(|value| value.measure(meter).map(drop))?;
        let (predicate, request) = (key.predicate.clone(), key.request);
        Ok(Event { predicate, values, request, mark: Mark::Occurred })
    }

    /// The name before the brackets.
    pub fn predicate(&self) -> &str {
        &self.predicate
    }

    /// Whether it has also been asserted.
    pub fn mark(&self) -> Mark {
        self.mark
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<_> = self.values.iter().map(Value::to_string).collect();
        write!(f, "{}({})", self.predicate, values.join(", "))
    }
}

impl fmt::Debug for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Event").field("text", &self.to_string()).field("mark", &self.mark).finish()
    }
}

/// Two are equal if they print alike and have one mark.
impl PartialEq for Event {
    fn eq(&self, other: &Event) -> bool {
        self.mark == other.mark && self.to_string() == other.to_string()
    }
}

impl Eq for Event {}

/// The events that hold at the end of a run. An empty log takes no allocation.
#[derive(Clone, Debug, Default)]
pub struct EventLog(Option<Arc<[Event]>>);

impl EventLog {
    /// In the order in which they first occurred.
    pub fn events(&self) -> &[Event] {
        self.0.as_deref().unwrap_or_default()
    }
}

/// One event for each in a run's ledger, in the same order.
pub(crate) struct History(Vec<Event>);

impl History {
    /// A new run is a new request, so only the lasting events are left.
    pub fn after(earlier: &EventLog) -> History {
        History(earlier.events().iter().filter(|event| event.request.is_none()).cloned().collect())
    }

    /// Puts its events in a new ledger.
    pub fn replay(&self, ledger: &mut Ledger) -> Result<(), Stop> {
        self.0.iter().try_for_each(|Event { predicate, values, .. }| {
            ledger.key(predicate, Lifetime::Lasting, values.iter()).map(|key| ledger.add(key))
        })
    }

    pub fn add(&mut self, event: Event) {
        self.0.push(event);
    }

    pub fn mark_asserted(&mut self, place: usize) {
        self.0[place].mark = Mark::Asserted;
    }

    /// Without those that ended with a `get` or a `post`.
    pub fn settled(mut self) -> EventLog {
        self.0.retain(|event| event.request.unwrap_or_default() == Request::default());
        EventLog((!self.0.is_empty()).then(|| self.0.into()))
    }
}
