//! What is known in place of a missing event. The most telling thing that is found is said.

use super::names::Names;
use super::phrase::name_of;
use super::story::Story;
use super::writers::{Writer, events};
use crate::analysis::effects::algebra::{Moment, Occurrence, Prover};
use crate::analysis::effects::tables::Set;
use crate::analysis::effects::terms::{Condition, Term, TermKind, Traits};
use crate::code::{Call, FunctionKind, Position, Span, Step};
use crate::diagnostic::{Between, Enclosure, Instead, nearest};
use crate::syntax::ast::Per;

/// A need is held against the facts of this many of the bodies that it came through, at each end.
const MISSES: usize = 6;

struct Search<'s, 'a> {
    prover: &'s mut Prover<'a>,
    names: &'s Names<'s>,
    writers: &'s [Writer],
}

/// An occurrence of the wanted predicate, in a body that missed the event.
struct Clue<'s> {
    found: Occurrence,
    missed: Moment,
    wanted: &'s str,
}

pub(super) fn instead(
    prover: &mut Prover,
    names: &Names,
    story: &Story,
    writers: &[Writer],
) -> Instead {
    let (mut search, count) = (Search { prover, names, writers }, story.misses.len());
    let misses =
        story.misses.iter().enumerate().filter(|miss| miss.0 < MISSES || miss.0 + MISSES >= count);
    let mut clues: Vec<_> =
        misses.flat_map(|(_, (missed, wanted))| search.clues(*missed, wanted)).collect();
    // An event about another constant is beside the point, if the source has one about the right one.
    if let Some(last) = story.last.filter(|_| writers.first().is_some_and(|best| best.alike > 0)) {
        clues.retain(|clue| !search.is_about_another_constant(clue, last.event));
    }
    let request = story.last.and_then(|last| search.request_of(last.event));
    let declared = names.program.predicates.get(story.predicate.as_str());
    if declared.is_some_and(|declared| declared.per == Some(Per::Form)) {
        return Instead::OnlyInForms { link: request.flatten().map(|entry| entry.at) };
    }
    // What is known outside the link or form is of another request, so it is only a last resort.
    let (clues, outside): (Vec<_>, Vec<_>) = clues
        .into_iter()
        .partition(|clue| request.is_none() || !search.prover.terms.is_lost(clue.missed.event));
    let stale = request.flatten().map(|between| {
        let earlier = outside.iter().find(|clue| {
            clue.found.moment.time < clue.missed.time
                && story.last.is_none_or(|last| !search.is_about_another_constant(clue, last.event))
        });
        (between, earlier.map(|clue| search.span(clue)))
    });
    let alike = || clues.iter().filter(|clue| clue.found.moment.event == clue.missed.event);
    None.or_else(|| alike().find_map(|clue| search.too_late(clue)))
        .or_else(|| alike().rev().find_map(|clue| search.answer(clue)))
        .or_else(|| alike().next_back().map(|clue| search.enclosed(clue)))
        .or_else(|| clues.iter().rev().find_map(|clue| search.swapped(clue)))
        .or_else(|| clues.iter().rev().find_map(|clue| search.other(clue)))
        .or_else(|| clues.iter().rev().find_map(|clue| search.answer(clue)))
        .unwrap_or_else(|| match (stale, search.elsewhere(story)) {
            (Some((between, Some(at))), _) => Instead::EarlierRequest { at, between },
            (Some((between, None)), Instead::Elsewhere(at) | Instead::Enclosed(_, at)) => {
                let call = search.unsure_call(story, between);
                Instead::OtherRequest { at, between, call }
            }
            (_, elsewhere) => elsewhere,
        })
}

impl<'s> Search<'s, '_> {
    fn step(&self, at: Position) -> &'s Step {
        &self.names.program.code.function(at.function).steps[at.step.index()]
    }

    /// For an event that ends with its request: the link or form of that request, if it has one.
    fn request_of(&self, event: Term) -> Option<Option<Between>> {
        let (program, request) = (self.names.program, self.prover.terms.written_values(event).1?);
        let body = self
            .prover
            .journal
            .requests
            .iter()
            .find(|entry| entry.0 == request)
            .map(|entry| entry.1);
        let steps = program.code.functions.iter().zip(&program.sources);
        let mut steps =
            steps.flat_map(|(function, source)| function.steps.iter().zip(&source.spans));
        Some(steps.find_map(|(step, &at)| {
            let Step::Closure { mention, .. } = step else { return None };
            let function = program.code.mention(*mention).function;
            let is_form = program.code.function(function).kind != FunctionKind::Link;
            let is_route = || program.code.routes.iter().any(|route| route.entry == function);
            (Some(function) == body).then(|| Between {
                at,
                is_form,
                is_route: is_route(),
                body: function,
            })
        }))
    }

    fn is_about_another_constant(&self, clue: &Clue, wanted: Term) -> bool {
        let terms = &self.prover.terms;
        let mut values =
            terms.parts(terms.inmost(clue.found.moment.event)).iter().zip(terms.parts(wanted));
        values.any(|(&a, &b)| a != b && !terms.has(a, Traits::OPEN) && !terms.has(b, Traits::OPEN))
    }

    /// A call in the request's own body that can lead to the likeliest `event`, and comes before the need.
    fn unsure_call(&self, story: &Story, request: Between) -> Option<Span> {
        let (program, code) = (self.names.program, &self.names.program.code);
        // A link or a form is a request of its own.
        let called = |step: &Step| match step {
            Step::Call { call: Call::Direct { mention, .. }, .. }
            | Step::Closure { mention, .. } => Some(code.mention(*mention).function)
                .filter(|&id| code.function(id).kind == FunctionKind::Fun),
            _ => None,
        };
        let route = code.routes.iter().find(|route| route.entry == request.body);
        let body = route.map_or(Some(request.body), |route| {
            code.function(route.entry).steps.iter().find_map(called)
        })?;
        let (mut seen, steps) = (Set::default(), code.function(body).steps.iter());
        let calls =
            steps.zip(&program.source(body).spans).filter(|(_, at)| at.last < story.span.first);
        calls.filter_map(|(step, &at)| Some((called(step)?, at))).find_map(|(first, at)| {
            let mut open = vec![first];
            while let Some(function) = open.pop() {
                if self.writers.first().is_some_and(|writer| writer.at.function == function) {
                    return Some(at);
                }
                let steps = code.function(function).steps.iter();
                open.extend(steps.filter_map(called).filter(|next| seen.insert(next.index())));
            }
            None
        })
    }

    fn span(&self, clue: &Clue) -> Span {
        self.names.program.span(clue.found.at)
    }

    fn clues<'w>(&self, missed: Moment, wanted: &'w str) -> Vec<Clue<'w>> {
        let terms = &self.prover.terms;
        let occurrences = self.prover.journal.occurrences.iter().filter(|found| {
            found.moment.record == missed.record
                && found.moment.time != missed.time
                && terms.kind(terms.inmost(found.moment.event)) == terms.kind(missed.event)
                && matches!(self.step(found.at), Step::Event(_) | Step::Call { .. })
                && !self.names.program.source(found.at.function).in_prelude
        });
        occurrences.map(|&found| Clue { found, missed, wanted }).collect()
    }

    fn follows(&mut self, premise: Condition, conclusion: Condition) -> bool {
        let otherwise = self.prover.terms.unless(premise, conclusion);
        !self.prover.can_hold(otherwise)
    }

    fn is_in_ended_loop(clue: &Clue) -> bool {
        clue.found.ended.is_some_and(|ended| ended < clue.missed.time)
    }

    /// Whether it is sure to have occurred by the time that the event is wanted.
    fn is_known(&mut self, clue: &Clue) -> bool {
        clue.found.moment.time < clue.missed.time
            && !Self::is_in_ended_loop(clue)
            && self.follows(clue.missed.when, clue.found.moment.when)
    }

    fn too_late(&mut self, clue: &Clue) -> Option<Instead> {
        let is_later = clue.found.moment.time > clue.missed.time;
        (is_later && self.follows(clue.missed.when, clue.found.moment.when))
            .then(|| Instead::Later(self.span(clue)))
    }

    fn enclosed(&self, clue: &Clue) -> Instead {
        let enclosure =
            if Self::is_in_ended_loop(clue) { Enclosure::Loop } else { Enclosure::Branch };
        Instead::Enclosed(enclosure, self.span(clue))
    }

    /// The call gives the event only with one answer, and that may not be the answer here.
    fn answer(&mut self, clue: &Clue) -> Option<Instead> {
        let (Occurrence { moment, at, .. }, program) = (clue.found, self.names.program);
        let Step::Call { to, call, .. } = self.step(at) else { return None };
        let result = self.names.value(moment.record, program.variable_id(at.function, *to))?;
        let terms = &mut self.prover.terms;
        // An event about the first item, or about only some items, is not what was wanted.
        if terms.has(moment.when.term(), Traits::ITEM) || terms.has(moment.event, Traits::HEAD) {
            return None;
        }
        let mut answers = Vec::new();
        if terms.kind(result) == TermKind::If || terms.tests(moment.when).contains(&result) {
            let truth = terms.truth(result);
            answers = vec![(truth, "true"), (terms.not(truth), "false")];
        }
        for (_, value) in terms.alternatives(result, Condition::ALWAYS) {
            if let TermKind::Built(tag) = terms.kind(value) {
                answers.push((terms.is(result, tag), name_of(terms, tag)));
            }
        }
        let (_, answer) = answers.into_iter().find(|&(given, _)| {
            moment.time < clue.missed.time
                && self.follows(moment.when, given)
                && !self.follows(clue.missed.when, given)
        })?;
        let callee = match call {
            Call::Direct { mention, .. } => {
                program.source(program.code.mention(*mention).function).name.as_ref()
            }
            _ => None,
        };
        let span = self.span(clue);
        let function = callee.map_or_else(
            || self.names.spelling(Span::at(span.first as usize)),
            ToString::to_string,
        );
        Some(Instead::OnlyWhen { function, answer: answer.to_owned(), at: span })
    }

    fn swapped(&mut self, clue: &Clue) -> Option<Instead> {
        let sorted = |event: Term| {
            let mut values = self.prover.terms.parts(event).to_vec();
            values.sort();
            values
        };
        if sorted(clue.found.moment.event) != sorted(clue.missed.event) || !self.is_known(clue) {
            return None;
        }
        Some(Instead::Swapped {
            other: self.text(clue)?,
            wanted: clue.wanted.to_owned(),
            at: self.span(clue),
        })
    }

    fn other(&mut self, clue: &Clue) -> Option<Instead> {
        let other = self.text(clue).filter(|_| self.is_known(clue))?;
        Some(Instead::Other { other, wanted: clue.wanted.to_owned(), at: self.span(clue) })
    }

    fn text(&self, clue: &Clue) -> Option<String> {
        let (terms, Moment { record, event, .. }) = (&self.prover.terms, clue.found.moment);
        let TermKind::Event(predicate) = terms.kind(event) else { return None };
        let values =
            terms.written_values(event).0.iter().map(|&value| self.names.of(terms, record, value));
        Some(format!(
            "{}({})",
            terms.name_of(predicate),
            values.collect::<Option<Vec<_>>>()?.join(", ")
        ))
    }

    /// An `event` of the predicate that no body on the way has seen.
    fn elsewhere(&self, story: &Story) -> Instead {
        let program = self.names.program;
        let Some(best) = self.writers.first() else {
            let written = events(program);
            let predicates = || written.iter().map(|each| each.0.predicate.as_str());
            let is_written = predicates().any(|predicate| predicate == story.predicate);
            let near = nearest(&story.predicate, predicates()).filter(|_| !is_written);
            return Instead::Nowhere {
                predicate: story.predicate.as_str().into(),
                is_written,
                near,
            };
        };
        // Only constants are sure to be the same values in another body. A branch of a function that
        // may never be called is not the place to move code to.
        let is_enclosed = best.alike == story.values.len()
            && (matches!(best.enclosure, Enclosure::Function)
                || best.guard(program, story).is_none());
        let at = program.span(best.at);
        if is_enclosed { Instead::Enclosed(best.enclosure, at) } else { Instead::Elsewhere(at) }
    }
}
