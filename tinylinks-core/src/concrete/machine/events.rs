//! The paper's events environment, `EEnv`.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use crate::code::Lifetime;
use crate::concrete::budget::{BYTES_PER_STEP, Meter};
use crate::concrete::failure::{Stop, Wrong};
use crate::concrete::values::{File, Value};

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
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    text: Arc<str>,
    mark: Mark,
}

impl Event {
    /// The name before the brackets.
    pub fn predicate(&self) -> &str {
        self.text.split_once('(').map_or(&self.text, |(predicate, _)| predicate)
    }

    /// Whether it has also been asserted.
    pub fn mark(&self) -> Mark {
        self.mark
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The events that hold. An empty log takes no allocation, and a clone shares until it is changed.
#[derive(Clone, Debug, Default)]
pub struct EventLog(Option<Arc<Log>>);

#[derive(Clone, Debug, Default)]
pub(super) struct Log {
    events: Vec<Event>,
    /// Each event, with its request if it lasts only for one.
    places: HashMap<(Spelled, Option<Request>), usize>,
    current: Request,
    /// The last that has begun.
    latest: Request,
    /// Those that are waiting for a `get` or a `post`.
    outer: Vec<Request>,
}

/// The number of a request within one run. The run's own is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Request(u64);

/// What identifies an event. Two data values are equal if they print alike and agree in the rest of this.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Spelled {
    text: Arc<str>,
    files: Vec<File>,
    variants: Vec<usize>,
}

impl EventLog {
    /// In the order in which they first occurred.
    pub fn events(&self) -> &[Event] {
        self.0.as_ref().map_or(&[], |log| &log.events)
    }

    pub(super) fn changed(&mut self) -> &mut Log {
        Arc::make_mut(self.0.get_or_insert_default())
    }

    /// For a new run, which is a new request.
    #[inline]
    pub(super) fn lasting(self) -> EventLog {
        self.only(|request| request.is_none())
    }

    /// For the end of a run: without those that ended with a `get` or a `post`.
    #[inline]
    pub(super) fn settled(self) -> EventLog {
        self.only(|request| request.unwrap_or_default() == Request::default())
    }

    #[inline]
    fn only(self, keep: fn(Option<Request>) -> bool) -> EventLog {
        EventLog(self.0.map(|log| Arc::new(Arc::unwrap_or_clone(log).only(keep))))
    }
}

impl Log {
    pub(super) fn occur(&mut self, event: Spelled, lifetime: Lifetime) {
        self.places.entry((event, self.request(lifetime))).or_insert_with_key(|(event, _)| {
            self.events.push(Event { text: event.text.clone(), mark: Mark::Occurred });
            self.events.len() - 1
        });
    }

    pub(super) fn assert(&mut self, event: Spelled, lifetime: Lifetime) -> Result<(), Wrong> {
        let key = (event, self.request(lifetime));
        let place =
            *self.places.get(&key).ok_or_else(|| Wrong::Assertion(key.0.text.to_string()))?;
        self.events[place].mark = Mark::Asserted;
        Ok(())
    }

    fn request(&self, lifetime: Lifetime) -> Option<Request> {
        (lifetime == Lifetime::Request).then_some(self.current)
    }

    /// Begins the request of a `get` or a `post`. After a tail call, nothing may be left to go back to.
    pub(super) fn begin_request(&mut self, comes_back: bool) {
        if comes_back {
            self.outer.push(self.current);
        }
        self.latest.0 += 1;
        self.current = self.latest;
    }

    pub(super) fn end_request(&mut self) {
        self.current = self.outer.pop().unwrap_or_default();
    }

    fn only(self, keep: fn(Option<Request>) -> bool) -> Log {
        let mut keys = vec![None; self.events.len()];
        for (key, place) in self.places.into_iter().filter(|(key, _)| keep(key.1)) {
            keys[place] = Some(key);
        }
        let (mut events, mut places) = (Vec::new(), HashMap::new());
        for (key, event) in keys.into_iter().zip(self.events) {
            if let Some(key) = key {
                places.insert(key, events.len());
                events.push(event);
            }
        }
        Log { events, places, ..Log::default() }
    }
}

pub(super) fn spell(
    predicate: &str,
    arguments: &[Value],
    meter: &mut Meter,
) -> Result<Spelled, Stop> {
    use fmt::Write;

    meter.allocate(predicate.len() + 2 * size_of::<Event>())?;
    let mut text = format!("{predicate}(");
    let (mut files, mut variants) = (Vec::new(), Vec::new());
    for (index, argument) in arguments.iter().enumerate() {
        if let Some(other) = argument.measure(meter)? {
            return Err(other.is_not("data"));
        }
        for value in argument.walk() {
            match value {
                Value::File(file) => {
                    meter.work(file.weight() / BYTES_PER_STEP)?;
                    files.push(file.clone());
                }
                Value::Variant(variant) => variants.push(variant.number()),
                _ => {}
            }
        }
        let separator = if index == 0 { "" } else { ", " };
        // Writing to a `String` cannot fail.
        let _ = write!(text, "{separator}{argument}");
    }
    meter.work(32 + text.len() / 4)?;
    text.push(')');
    Ok(Spelled { text: text.into(), files, variants })
}
