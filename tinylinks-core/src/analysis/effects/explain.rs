//! Why a need was not met. Nothing here affects a verdict.

use std::collections::HashSet;

use super::inference::Inference;
use super::knowledge::Time;
use super::known::{Identifier, Known};
use super::terms::Event;
use super::trail::{Stop, Trail};
use crate::code::{Call, Operand, Position, Span, Step};
use crate::diagnostic::{Culprit, Instead, Report, Unmet, Wanted, nearest};
use crate::lower::{Origin, Variable, VariableId};
use crate::syntax::spelling;

/// An error, as far as it is understood when it is found.
pub(super) struct Finding {
    event: Event,
    trail: Trail,
    culprit: Option<Identifier>,
    found_at: Span,
    when: Time,
    /// The other value of its predicate, if that is the error.
    first: Option<(Event, Span)>,
}

/// A finding, with its trail read.
struct Story<'a> {
    finding: &'a Finding,
    /// As it was where it could no longer be met.
    event: &'a Event,
    culprit: Option<Identifier>,
    span: Span,
    wanted: Option<Position>,
    calls: Vec<Span>,
    /// What it was called in each body that it passed through, and when.
    moments: Vec<(&'a Event, Time)>,
    is_emitted: bool,
}

const MOST_MOMENTS: usize = 8;

/// Each costs a search of the history, and nobody reads more.
const MOST_EXPLAINED: usize = 200;

impl Inference<'_> {
    fn finding(&self, event: &Event, trail: Trail, culprit: Option<Identifier>) -> Finding {
        Finding {
            event: event.clone(),
            trail,
            culprit,
            found_at: self.here(),
            when: self.knowledge.now,
            first: None,
        }
    }

    pub fn report_unmet(&mut self, event: &Event, trail: Trail, culprit: Option<Identifier>) {
        self.errors.push(self.finding(event, trail, culprit));
    }

    /// Reports `event` if its predicate already has another value.
    pub fn report_second_value(&mut self, event: &Event, trail: Trail) -> bool {
        let Some(first) =
            self.knowledge.occurrences().rfind(|known| known.event.predicate == event.predicate)
        else {
            return false;
        };
        self.errors.push(Finding {
            first: Some((first.event.clone(), first.span)),
            ..self.finding(event, trail, None)
        });
        true
    }

    /// One missing event is one mistake, however many places miss it. So is one
    /// `assert` that is missed at one call, or that the checker has lost track of.
    pub fn explained(&self) -> Vec<Report> {
        let mut stories: Vec<_> =
            self.errors.iter().take(MOST_EXPLAINED).map(|finding| self.story(finding)).collect();
        stories.sort_by_key(|story| story.event.is_exact());
        let (mut events, mut places, mut untraceable) =
            (HashSet::new(), HashSet::new(), HashSet::new());
        stories.retain(|story| match story.event.is_exact() {
            false => untraceable.insert(story.wanted),
            true => {
                !untraceable.contains(&story.wanted)
                    && places.insert((story.wanted, story.span))
                    && events.insert(story.event)
            }
        });
        stories.into_iter().map(|story| self.explain(story)).collect()
    }

    fn story<'f>(&'f self, finding: &'f Finding) -> Story<'f> {
        let Finding { event, culprit, when, found_at, .. } = finding;
        let mut story = Story {
            finding,
            event,
            culprit: *culprit,
            span: *found_at,
            wanted: None,
            calls: Vec::new(),
            moments: Vec::new(),
            is_emitted: false,
        };
        let mut is_lost = false;
        for stop in self.solver.trails.stops(finding.trail) {
            match stop {
                Stop::Wanted(at) => story.wanted = story.wanted.or(Some(*at)),
                Stop::Emitted(_) => story.is_emitted = true,
                // What happens to a need once it can no longer be met is beside the point.
                _ if is_lost => {}
                Stop::Through(_, call) if story.calls.last() != Some(call) => {
                    story.calls.push(*call)
                }
                Stop::Inherited { event, when, .. } if story.moments.len() < MOST_MOMENTS => {
                    story.moments.push((event, *when))
                }
                Stop::Lost { event, culprit, when, .. } => {
                    (story.event, story.culprit, is_lost) = (event, Some(*culprit), true);
                    story.moments.push((event, *when));
                }
                _ => {}
            }
        }
        story.moments.extend((!is_lost).then_some((event, *when)));
        story.span =
            story.calls.pop().or(story.wanted.map(|at| self.program.span(at))).unwrap_or(*found_at);
        story
    }

    fn explain(&self, story: Story) -> Report {
        let event = self.event_text(story.event);
        let wanted_at = story.wanted.map_or(story.span, |at| self.program.span(at));
        let wanted_in = story.wanted.map(|at| self.program.source(at.function));
        let problem = match &story.finding.first {
            Some((first, at)) => {
                Unmet::SecondValue { event, first: self.event_text(first), first_at: *at }
            }
            _ if story.is_emitted => Unmet::NewInLink { event },
            _ => Unmet::Missing {
                event,
                instead: self.instead(&story),
                culprit: match story.event.is_exact() {
                    true => story.culprit.and_then(|local| self.culprit(story.event, local)),
                    false => Some(Culprit::Untraceable),
                },
                wanted: match wanted_in.filter(|source| source.is_extern) {
                    Some(source) => {
                        Wanted::Required(source.name.clone().unwrap_or_default(), wanted_at)
                    }
                    None => Wanted::Asserted(wanted_at),
                },
                calls: story.calls,
            },
        };
        Report::new(problem, story.span)
    }

    /// The form field that a variable is computed from, if a short search finds one.
    fn field_behind(&self, variable: VariableId) -> Option<VariableId> {
        let mut pending = vec![variable];
        for _ in 0..32 {
            let id = pending.pop()?;
            let Variable { origin, owner, .. } = *self.program.variable(id);
            if origin == Origin::FormField {
                return Some(id);
            }
            let is_it = |slot| self.program.variable_id(owner, slot) == id;
            let inputs =
                self.program.code.function(owner).steps.iter().find_map(|step| match step {
                    Step::Copy { to, from: input } | Step::Unary { to, operand: input, .. }
                        if is_it(*to) =>
                    {
                        Some(vec![*input])
                    }
                    Step::Binary { to, left, right, .. } if is_it(*to) => Some(vec![*left, *right]),
                    Step::Yield { to, value, .. } if is_it(*to) && value.slot().is_some() => {
                        Some(vec![*value])
                    }
                    Step::Call { to, call: Call::Direct { arguments, .. }, .. } if is_it(*to) => {
                        Some(arguments.clone())
                    }
                    Step::Match { subject, fields, .. }
                        if fields.iter().any(|&field| is_it(field)) =>
                    {
                        Some(vec![*subject])
                    }
                    _ => None,
                });
            let slots = inputs.iter().flatten().filter_map(Operand::slot);
            pending.extend(slots.map(|slot| self.program.variable_id(owner, slot)));
        }
        None
    }

    fn culprit(&self, event: &Event, local: Identifier) -> Option<Culprit> {
        let is_local = |known: &Known| known.mentions(&|part| *part == Known::Name(local));
        let named = event
            .arguments
            .iter()
            .filter(|argument| is_local(argument))
            .find_map(|argument| self.names.get(argument));
        let id = self.solver.variable_of(local)?;
        let whole = self.program.variable(id);
        let variable = named.map_or(whole, |&id| self.program.variable(id));
        let Some(name) = variable.name.clone() else {
            return (whole.origin == Origin::Computed)
                .then(|| Culprit::Unnamed(spelling(self.tokens, variable.span)));
        };
        Some(match whole.origin {
            _ if let Some(field) = self.field_behind(id) => {
                Culprit::Typed { name, field: self.program.variable(field).name.clone()? }
            }
            Origin::LoopElement => Culprit::Element(name),
            Origin::Extern => Culprit::FromRust(name),
            _ => Culprit::Local(name),
        })
    }

    fn instead(&self, story: &Story) -> Instead {
        let (event, history) = (story.event, &self.knowledge.history);
        let later = |&(event, when): &(&Event, Time)| {
            let found = history.iter().find(|each| {
                each.event == *event && each.when > when && each.is_in_scope_at(when)
            })?;
            Some(Instead::Later(found.span))
        };
        let enclosed = |&(event, when): &(&Event, Time)| {
            let elsewhere =
                history.iter().filter(|each| each.event == *event && !each.is_in_scope_at(when));
            let found =
                elsewhere.min_by_key(|each| (each.when > when, each.when.abs_diff(when)))?;
            Some(Instead::Enclosed(found.left.as_ref()?.0, found.span))
        };
        let other = |&(event, when): &(&Event, Time)| {
            let found = history.iter().rfind(|each| {
                each.event.predicate == event.predicate
                    && each.when < when
                    && each.is_in_scope_at(when)
            })?;
            Some(Instead::Other {
                other: self.event_text(&found.event),
                wanted: self.event_text(event),
                at: found.span,
            })
        };
        let moments = || story.moments.iter();
        if let Some(found) = moments()
            .find_map(later)
            .or_else(|| moments().find_map(enclosed))
            .or_else(|| moments().rev().find_map(other))
        {
            return found;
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
