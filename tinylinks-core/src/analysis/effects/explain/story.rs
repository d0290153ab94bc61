//! Reading a need's trail, from its `assert` out to where it could no longer be met.

use super::names::Names;
use crate::analysis::effects::algebra::{Loss, Moment, Prover, Stop, Trail};
use crate::code::{Position, Span, Step};

pub(super) struct Story {
    pub wanted: Position,
    pub predicate: String,
    /// What its values are called, as far out as each has a name.
    pub values: Vec<String>,
    /// Where the error is: the outermost call, or else the `assert`.
    pub span: Span,
    /// The calls inside that one, innermost first.
    pub calls: Vec<Span>,
    /// Each time that the facts of a body did not meet it, with its words there.
    pub misses: Vec<(Moment, String)>,
    /// The last of those in which it was still about its own values.
    pub last: Option<Moment>,
    pub loss: Option<Loss>,
    /// The name of the route that it has come out of, if nothing but a typed URL calls it there.
    pub route: Option<Span>,
    /// Where a closure could not be followed.
    pub assumed: Option<Position>,
    /// Where its condition could not be.
    pub shortcut: Option<Position>,
}

impl Story {
    pub fn read(prover: &Prover, names: &Names, trail: Trail) -> Option<Story> {
        let (program, terms) = (names.program, &prover.terms);
        let wanted = prover.journal.origin(trail)?;
        let (Step::Assert(event) | Step::Event(event)) =
            &program.code.function(wanted.function).steps[wanted.step.index()]
        else {
            return None;
        };
        let mut story = Story {
            wanted,
            predicate: event.predicate.to_string(),
            values: event.arguments.iter().map(|argument| names.spelling(argument.span)).collect(),
            span: program.span(wanted),
            calls: Vec::new(),
            misses: Vec::new(),
            last: None,
            loss: None,
            route: None,
            assumed: None,
            shortcut: None,
        };
        for stop in prover.journal.stops(trail) {
            match stop {
                Stop::Wanted(_) => {}
                Stop::Assumed(at) => story.assumed = story.assumed.or(Some(at)),
                Stop::Shortcut(at) => story.shortcut = story.shortcut.or(Some(at)),
                Stop::Lost(loss) => story.loss = story.loss.or(Some(loss)),
                Stop::Through(call) if program.routes.iter().any(|route| route.name == call) => {
                    story.route = story.loss.is_none().then_some(call);
                }
                // Where it goes once it can no longer be met is beside the point.
                Stop::Through(call)
                    if story.loss.is_some() || story.calls.last() == Some(&call) => {}
                Stop::Through(call) => story.calls.push(call),
                Stop::Missed(moment) => {
                    let values = terms.parts(moment.event);
                    if !terms.is_lost(moment.event) {
                        story.last = Some(moment);
                        for (text, &value) in story.values.iter_mut().zip(values) {
                            *text = names
                                .of(terms, moment.record, value)
                                .unwrap_or(std::mem::take(text));
                        }
                    }
                    story.misses.push((moment, story.event()));
                }
            }
        }
        story.span = story.calls.pop().unwrap_or(story.span);
        Some(story)
    }

    pub fn event(&self) -> String {
        format!("{}({})", self.predicate, self.values.join(", "))
    }
}
