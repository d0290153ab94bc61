//! The facts that hold at the current step: the abstract `EEnv`.
//!
//! They form a stack. A scope takes a [`Checkpoint`] when it starts, and rolls back to it when it ends.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::terms::{Event, Fact, Facts};
use crate::code::Span;
use crate::diagnostic::Enclosure;

#[derive(Default)]
pub(super) struct Knowledge {
    /// Indices into the history.
    events: Vec<usize>,
    pending: Vec<Fact>,
    unreachable: bool,
    /// How many times each event is on the stack, and whether it has been asserted: the marks `E` and `EA`.
    marks: HashMap<Event, (usize, bool)>,
    /// Every event that was ever known, for error messages.
    pub history: Vec<Occurrence>,
    /// How many steps have been evaluated.
    pub now: Time,
}

pub(super) struct Occurrence {
    pub event: Event,
    /// Its `event`, or the call that gave it.
    pub span: Span,
    pub when: Time,
    /// The scope at whose end it was rolled back, and when that ran.
    pub left: Option<(Enclosure, RangeInclusive<Time>)>,
}

pub(super) type Time = usize;

impl Occurrence {
    /// Whether its scope was open at `time`, so that it is on the same path.
    pub fn is_in_scope_at(&self, time: Time) -> bool {
        self.left.as_ref().is_none_or(|(_, open)| open.contains(&time))
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Checkpoint {
    when: Time,
    events: usize,
    pending: usize,
    unreachable: bool,
}

impl Knowledge {
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            when: self.now,
            events: self.events.len(),
            pending: self.pending.len(),
            unreachable: self.unreachable,
        }
    }

    pub fn learn(&mut self, facts: impl IntoIterator<Item = Fact>, span: Span) {
        for fact in facts {
            match fact {
                Fact::Never => self.unreachable = true,
                Fact::Event(event) => {
                    self.marks.entry(event.clone()).or_default().0 += 1;
                    self.events.push(self.history.len());
                    self.history.push(Occurrence { event, span, when: self.now, left: None });
                }
                pending => self.pending.push(pending),
            }
        }
    }

    pub fn has(&self, event: &Event) -> bool {
        self.marks.get(event).is_some_and(|mark| mark.0 > 0)
    }

    pub fn mark_asserted(&mut self, event: &Event) {
        self.marks.get_mut(event).into_iter().for_each(|mark| mark.1 = true);
    }

    pub fn is_asserted(&self, event: &Event) -> bool {
        self.marks.get(event).is_some_and(|mark| mark.1)
    }

    /// Oldest first.
    pub fn occurrences(&self) -> impl DoubleEndedIterator<Item = &Occurrence> {
        self.events.iter().map(|&index| &self.history[index])
    }

    pub fn since(&self, start: Checkpoint) -> Facts {
        self.some_since(start, usize::MAX, usize::MAX)
    }

    /// At most so many of each sort: the first, which tend to be logins, and the last.
    pub fn some_since(&self, start: Checkpoint, events: usize, pending: usize) -> Facts {
        fn ends<T>(all: &[T], most: usize) -> impl Iterator<Item = &T> {
            let (first, rest) = all.split_at(all.len().min(most / 2));
            first.iter().chain(&rest[rest.len().saturating_sub(most / 2)..])
        }
        if self.unreachable {
            return [Fact::Never].into();
        }
        let events = ends(&self.events[start.events..], events)
            .map(|&index| Fact::Event(self.history[index].event.clone()));
        events.chain(ends(&self.pending[start.pending..], pending).cloned()).collect()
    }

    pub fn roll_back(&mut self, to: Checkpoint, scope: Enclosure) {
        for index in self.events.drain(to.events..) {
            let occurrence = &mut self.history[index];
            occurrence.left = Some((scope, to.when + 1..=self.now));
            self.marks.get_mut(&occurrence.event).into_iter().for_each(|mark| mark.0 -= 1);
        }
        self.pending.truncate(to.pending);
        self.unreachable = to.unreachable;
    }
}
