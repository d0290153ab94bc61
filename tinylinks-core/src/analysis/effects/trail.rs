//! The way by which each need has come, for error messages.

use super::knowledge::Time;
use super::known::Identifier;
use super::terms::Event;
use crate::code::{Position, Span};

/// An index into [`Trails`]. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Trail(u32);

pub(super) enum Stop {
    /// At this `assert`, `requires` or `event`.
    Wanted(Position),
    Through(Trail, Span),
    /// The first, and then the second.
    Then(Trail, Trail),
    /// An identifier left scope while the need was this event.
    Lost {
        trail: Trail,
        event: Event,
        culprit: Identifier,
        when: Time,
    },
    /// It was this event when a body left it to its callers.
    Inherited {
        trail: Trail,
        event: Event,
        when: Time,
    },
    /// It is an event in a link.
    Emitted(Trail),
}

#[derive(Default)]
pub(super) struct Trails {
    stops: Vec<Stop>,
    pub now: Time,
}

impl Trails {
    fn add(&mut self, stop: Stop) -> Trail {
        self.stops.push(stop);
        Trail(self.stops.len() as u32)
    }

    fn last_stop(&self, trail: Trail) -> Option<&Stop> {
        self.stops.get((trail.0 as usize).checked_sub(1)?)
    }

    pub fn wanted(&mut self, at: Position) -> Trail {
        self.add(Stop::Wanted(at))
    }

    pub fn through(&mut self, trail: Trail, call: Option<Span>) -> Trail {
        match call {
            Some(call) if !matches!(self.last_stop(trail), Some(Stop::Through(_, last)) if *last == call) => {
                self.add(Stop::Through(trail, call))
            }
            _ => trail,
        }
    }

    pub fn then(&mut self, first: Trail, second: Trail) -> Trail {
        match (first, second) {
            (only, Trail(0)) | (Trail(0), only) => only,
            _ => self.add(Stop::Then(first, second)),
        }
    }

    pub fn lost(&mut self, trail: Trail, event: Event, culprit: Identifier) -> Trail {
        self.add(Stop::Lost { trail, event, culprit, when: self.now })
    }

    pub fn inherited(&mut self, trail: Trail, event: Event) -> Trail {
        self.add(Stop::Inherited { trail, event, when: self.now })
    }

    pub fn emitted(&mut self, trail: Trail) -> Trail {
        self.add(Stop::Emitted(trail))
    }

    /// From the `assert` outwards. Trails share their parts, so one can be far too long to read whole.
    pub fn stops(&self, trail: Trail) -> impl Iterator<Item = &Stop> {
        let mut pending = vec![(trail, false)];
        let stops = std::iter::from_fn(move || {
            loop {
                let (trail, is_ready) = pending.pop()?;
                match self.last_stop(trail) {
                    Some(Stop::Then(first, second)) => {
                        pending.extend([(*second, false), (*first, false)])
                    }
                    Some(
                        Stop::Through(inner, _)
                        | Stop::Lost { trail: inner, .. }
                        | Stop::Inherited { trail: inner, .. }
                        | Stop::Emitted(inner),
                    ) if !is_ready => {
                        pending.extend([(trail, true), (*inner, false)]);
                    }
                    Some(stop) => return Some(stop),
                    None => {}
                }
            }
        });
        stops.take(100_000)
    }
}
