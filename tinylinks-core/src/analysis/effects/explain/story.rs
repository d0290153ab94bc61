//! Reading a need's trail, from its `assert` out to where it could no longer be met.

use super::names::Names;
use crate::analysis::effects::algebra::{Loss, Moment, Prover, Stop, Trail};
use crate::analysis::effects::terms::{TermKind, Traits};
use crate::code::{FunctionId, Position, Span, Step};
use crate::lower::Lowered;

pub(super) struct Story {
    pub wanted: Position,
    pub predicate: String,
    /// What its values are called, as far out as each has a name.
    pub values: Vec<String>,
    /// Where the error is: a call, or else the `assert`.
    pub span: Span,
    /// The calls inside that one, innermost first.
    pub calls: Vec<Span>,
    /// If that one is in a callback: where the function that was given the callback calls it.
    pub called_back: Option<Span>,
    /// All the calls, as far out as it could still be met.
    passed: Vec<Position>,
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
    pub fn read(prover: &mut Prover, names: &Names, trail: Trail) -> Option<Story> {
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
            called_back: None,
            passed: Vec::new(),
            misses: Vec::new(),
            last: None,
            loss: None,
            route: None,
            assumed: None,
            shortcut: None,
        };
        let (mut beyond, mut lost_in) = (Vec::new(), None);
        for stop in prover.journal.stops(trail) {
            match stop {
                Stop::Wanted(_) => {}
                Stop::Assumed(at) => story.assumed = story.assumed.or(Some(at)),
                Stop::Shortcut(at) => story.shortcut = story.shortcut.or(Some(at)),
                Stop::Lost(loss) if story.loss.is_none() => {
                    (story.loss, lost_in) =
                        (Some(loss), story.misses.last().map(|miss| miss.0.record));
                }
                Stop::Lost(_) => {}
                Stop::Through(call)
                    if program.routes.iter().any(|route| route.name == program.span(call)) =>
                {
                    story.route = story.loss.is_none().then_some(program.span(call));
                }
                Stop::Through(call) if story.loss.is_some() => beyond.push(call),
                Stop::Through(call) => story.passed.push(call),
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
        story.passed.dedup_by_key(|call| program.span(*call));
        let shape = lost_in.and_then(|record| prover.journal.shapes.get(&record)).cloned();
        let given = prover
            .terms
            .walk(&shape.unwrap_or_default(), &|_, measure| measure.traits.has(Traits::CODE));
        let callbacks = given.into_iter().filter_map(|term| match prover.terms.kind(term) {
            TermKind::Closure(function) => Some(function),
            _ => None,
        });
        story.place(program, &callbacks.collect::<Vec<_>>(), &beyond);
        Some(story)
    }

    /// The error is at the outermost call. But a function that loses a need of one of its `callbacks`
    /// only passes that a value, as it does all others. So the error is then in the callback, or if
    /// that is an extern, at the call `beyond` the loss that names it.
    fn place(&mut self, program: &Lowered, callbacks: &[FunctionId], beyond: &[Position]) {
        let mut calls: Vec<_> = self.passed.iter().map(|&call| program.span(call)).collect();
        let is_in_callback =
            |at: &Position| callbacks.iter().any(|&each| is_within(program, at.function, each));
        let places = std::iter::once(&self.wanted).chain(&self.passed).map(is_in_callback);
        let inside = places.enumerate().filter(|place| place.1).last();
        let names_it = |call: &&Position| {
            let mut steps = program.code.function(call.function).steps.iter();
            steps.any(|step| matches!(step, Step::Closure { mention, .. } if program.code.mention(*mention).function == self.wanted.function))
        };
        match inside.map(|place| place.0) {
            Some(0) if program.source(self.wanted.function).is_extern => {
                calls.extend(beyond.iter().find(names_it).map(|&call| program.span(call)));
            }
            Some(count) => self.called_back = calls.drain(count..).next(),
            None => {}
        }
        self.span = calls.pop().unwrap_or(self.span);
        self.calls = calls;
    }

    pub fn has_passed(&self, program: &Lowered, function: FunctionId) -> bool {
        self.passed.iter().chain([&self.wanted]).any(|at| is_within(program, at.function, function))
    }

    pub fn event(&self) -> String {
        format!("{}({})", self.predicate, self.values.join(", "))
    }
}

/// Whether `inner` is `outer`, or is written inside it.
fn is_within(program: &Lowered, mut inner: FunctionId, outer: FunctionId) -> bool {
    while inner != outer && inner != FunctionId::MAIN {
        inner = program.source(inner).parent;
    }
    inner == outer
}
