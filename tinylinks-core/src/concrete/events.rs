//! The paper's events environment, `EEnv`.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use super::budget::Meter;
use super::error::{Stop, Wrong};
use super::file::File;
use super::operators::BYTES_PER_STEP;
use super::value::Value;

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

/// A growing set of events.
#[derive(Clone, Debug, Default)]
pub struct EventLog {
    events: Vec<Event>,
    places: HashMap<Spelled, usize>,
}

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
        &self.events
    }

    pub(super) fn occur(&mut self, event: Spelled) {
        self.places.entry(event).or_insert_with_key(|event| {
            self.events.push(Event { text: event.text.clone(), mark: Mark::Occurred });
            self.events.len() - 1
        });
    }

    pub(super) fn assert(&mut self, event: Spelled) -> Result<(), Wrong> {
        let place =
            *self.places.get(&event).ok_or_else(|| Wrong::Assertion(event.text.to_string()))?;
        self.events[place].mark = Mark::Asserted;
        Ok(())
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
