//! Why a need was not met. Nothing here affects a verdict.

use std::collections::HashSet;

use super::domain::Inference;
use super::knowledge::Occurrence;
use super::known::{Identifier, Known};
use super::terms::Event;
use crate::code::{Position, Span, Step};
use crate::diagnostic::{Culprit, Instead, Report, Unmet, Wanted, nearest};
use crate::lower::Origin;
use crate::syntax::tokens::spelling;

/// The way by which a need has come: an index into [`Trails`]. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Trail(u32);

enum Stop {
    /// At this `assert`, `requires` or `event`.
    Wanted(Position),
    Through(Trail, Span),
    /// The first, and then the second.
    Then(Trail, Trail),
    /// An identifier left scope while the need was this event, after so many occurrences.
    Lost {
        trail: Trail,
        event: Event,
        culprit: Identifier,
        when: usize,
    },
    /// It is an event in a link.
    Emitted(Trail),
}

#[derive(Default)]
pub(super) struct Trails {
    stops: Vec<Stop>,
    /// How many occurrences there have been.
    pub now: usize,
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

    pub fn emitted(&mut self, trail: Trail) -> Trail {
        self.add(Stop::Emitted(trail))
    }

    /// From the `assert` outwards. Trails share their parts, so one can be far too long to read whole.
    fn stops(&self, trail: Trail) -> impl Iterator<Item = &Stop> {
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

/// An error, as far as it is understood when it is found.
pub(super) struct Finding {
    event: Event,
    trail: Trail,
    culprit: Option<Identifier>,
    found_at: Span,
    when: usize,
    /// The latest event of the same predicate that was known there.
    rival: Option<(Event, Span)>,
    is_second_value: bool,
}

/// Each costs a search of the history, and nobody reads more.
const MOST_EXPLAINED: usize = 200;

impl Inference<'_> {
    fn finding(&self, event: &Event, trail: Trail, culprit: Option<Identifier>) -> Finding {
        let mut known = self.knowledge.occurrences().rev().take(4096);
        let rival = known
            .find(|known| known.event.predicate == event.predicate)
            .map(|known| (known.event.clone(), known.span));
        let when = self.knowledge.history.len();
        Finding {
            event: event.clone(),
            trail,
            culprit,
            found_at: self.here(),
            when,
            rival,
            is_second_value: false,
        }
    }

    pub fn report_unmet(&mut self, event: &Event, trail: Trail, culprit: Option<Identifier>) {
        self.errors.push(self.finding(event, trail, culprit));
    }

    /// Reports `event` if its predicate already has another value.
    pub fn report_second_value(&mut self, event: &Event, trail: Trail) -> bool {
        let finding = Finding { is_second_value: true, ..self.finding(event, trail, None) };
        let conflicts = finding.rival.is_some();
        if conflicts {
            self.errors.push(finding);
        }
        conflicts
    }

    pub fn explained(&self) -> Vec<Report> {
        let (mut seen, mut reports) = (HashSet::new(), Vec::new());
        for finding in self.errors.iter().take(MOST_EXPLAINED) {
            let (event, report) = self.explain(finding);
            // One missing event is one mistake, however many places miss it.
            if seen.insert(event) {
                reports.push(report);
            }
        }
        reports
    }

    fn explain<'f>(&'f self, finding: &'f Finding) -> ((&'f Event, Option<Span>), Report) {
        let (mut event, mut culprit, mut when) = (&finding.event, finding.culprit, finding.when);
        let (mut wanted, mut calls, mut is_emitted, mut is_lost) = (None, Vec::new(), false, false);
        for stop in self.solver.trails.stops(finding.trail) {
            match stop {
                Stop::Wanted(at) => wanted = wanted.or(Some(*at)),
                Stop::Through(_, call) if !is_lost && calls.last() != Some(call) => {
                    calls.push(*call)
                }
                Stop::Lost { event: lost, culprit: local, when: then, .. } if !is_lost => {
                    (event, culprit, when, is_lost) = (lost, Some(*local), *then, true);
                }
                Stop::Emitted(_) => is_emitted = true,
                _ => {}
            }
        }
        let wanted_at = wanted.map_or(finding.found_at, |at| self.program.span(at));
        let span = calls.pop().unwrap_or(wanted_at);
        let text = self.event_text(event);
        let problem = match &finding.rival {
            Some((first, at)) if finding.is_second_value => {
                Unmet::SecondValue { event: text, first: self.event_text(first), first_at: *at }
            }
            _ if is_emitted => Unmet::NewInLink { event: text },
            _ => Unmet::Missing {
                instead: self.instead(event, when, finding.rival.as_ref()),
                culprit: if event.is_exact() {
                    culprit.and_then(|local| self.culprit(event, local))
                } else {
                    Some(Culprit::Untraceable)
                },
                wanted: match wanted
                    .map(|at| self.program.source(at.function))
                    .filter(|source| source.is_extern)
                {
                    Some(source) => {
                        Wanted::Required(source.name.clone().unwrap_or_default(), wanted_at)
                    }
                    None => Wanted::Asserted(wanted_at),
                },
                event: text,
                calls,
            },
        };
        // Nothing tells two unknown values apart but where they are.
        ((event, (!event.is_exact()).then_some(span)), Report::new(problem, span))
    }

    fn culprit(&self, event: &Event, local: Identifier) -> Option<Culprit> {
        let is_local = |known: &Known| known.mentions(&|part| *part == Known::Name(local));
        let named = event
            .arguments
            .iter()
            .filter(|argument| is_local(argument))
            .find_map(|argument| self.names.get(argument));
        let whole = self.program.variable(self.solver.variable_of(local)?);
        let variable = named.map_or(whole, |&id| self.program.variable(id));
        let Some(name) = variable.name.clone() else {
            return (whole.origin == Origin::Computed)
                .then(|| Culprit::Unnamed(spelling(self.tokens, variable.span)));
        };
        Some(match whole.origin {
            Origin::FormField => Culprit::Typed(name),
            Origin::LoopElement => Culprit::Element(name),
            Origin::Extern => Culprit::FromRust(name),
            Origin::Computed | Origin::Pattern | Origin::Parameter => Culprit::Local(name),
        })
    }

    fn instead(&self, event: &Event, when: usize, rival: Option<&(Event, Span)>) -> Instead {
        let (before, after) = self.knowledge.history.split_at(when);
        let is_it = |occurrence: &&Occurrence| occurrence.event == *event;
        if let Some(Occurrence { span, left: Some(scope), .. }) = before.iter().rfind(is_it) {
            return Instead::Enclosed(*scope, *span);
        }
        if let Some(later) = after.iter().find(is_it) {
            return later
                .left
                .map_or(Instead::Later(later.span), |scope| Instead::Enclosed(scope, later.span));
        }
        if let Some((other, span)) = rival {
            return Instead::Other(self.event_text(other), *span);
        }
        let written = self.program.code.functions.iter().zip(&self.program.sources).flat_map(
            |(function, source)| {
                function.steps.iter().zip(&source.spans).filter_map(|(step, span)| match step {
                    Step::Event(written) => Some((written.predicate.as_str(), *span)),
                    _ => None,
                })
            },
        );
        match written.clone().find(|written| written.0 == event.predicate) {
            Some((_, span)) => Instead::Elsewhere(span),
            None => Instead::Nowhere {
                predicate: event.predicate.clone(),
                near: nearest(&event.predicate, written.map(|written| written.0)),
            },
        }
    }

    fn event_text(&self, event: &Event) -> String {
        event.text(&|known| {
            let variable = match known {
                _ if let Some(id) = self.names.get(known) => *id,
                Known::Name(identifier) => self.solver.variable_of(*identifier)?,
                _ => return None,
            };
            let variable = self.program.variable(variable);
            Some(
                variable
                    .name
                    .as_ref()
                    .map_or_else(|| spelling(self.tokens, variable.span), ToString::to_string),
            )
        })
    }
}
