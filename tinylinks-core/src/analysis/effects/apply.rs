//! Using a value: calling it, taking a field of it, showing it.
//!
//! Each use asks every alternative. A summary answers by substitution, and an
//! open one with a constraint, which comes back here once it can be answered.

use std::rc::Rc;

use super::join::{add_need, add_needs, meet_all};
use super::known::{Identifier, Known};
use super::rewrite::Rewriter;
use super::scope::{identifiers, less};
use super::solver::Solver;
use super::terms::{
    Abstract, Alternatives, Annotation, Aside, Call, Fact, Facts, ForAll, Goal, Need, Needs, Path,
    Summary,
};
use super::trail::Trail;
use super::walk::Term;
use crate::code::Span;

/// An unknown function that is given more than this is not followed into its argument.
const LARGEST_ARGUMENT: usize = 4000;

/// A call, apart from what is called.
#[derive(Clone, Copy)]
pub(super) struct Application<'a> {
    /// The parameters that the callee is inside, with their arguments. They are substituted in the same pass.
    pub earlier: &'a [(Identifier, Abstract)],
    pub argument: &'a Abstract,
    /// What its result is called.
    pub result: &'a Known,
    /// Where it is written, if it is in the program.
    pub span: Option<Span>,
}

impl<'a> Application<'a> {
    pub fn of(argument: &'a Abstract, result: &'a Known) -> Self {
        Application { earlier: &[], argument, result, span: None }
    }
}

impl Alternatives {
    /// Needs `goal` of each open alternative.
    pub(super) fn open_needs(&self, mut goal: impl FnMut(&Path) -> Goal, trail: Trail) -> Needs {
        let mut needs = Needs::new();
        for (path, given) in &self.open {
            let goal = ForAll { body: goal(&path.body), locals: path.locals.clone() };
            if let Some(need) =
                less(&goal.body, Need { given: Facts::new(), trail: Aside(trail) }, given)
            {
                add_need(&mut needs, goal, need);
            }
        }
        needs
    }

    /// Whether it may be the result of an open call.
    pub(super) fn has_results(&self) -> bool {
        self.open.keys().any(|open| open.body.measure().has_calls)
    }

    /// The summary, if that is the only alternative.
    pub(super) fn only_function(&self) -> Option<&Summary> {
        self.function.as_deref().filter(|_| self.open.is_empty() && self.guard.is_none())
    }
}

/// What a call gives never depends on what its arguments need, so a fact about it leaves that out.
fn without_needs(call: &Call) -> Rc<Call> {
    fn path(open: &Path) -> Path {
        match open {
            Path::Variable(_) => open.clone(),
            Path::Field(tuple, index) => Path::Field(Rc::new(path(tuple)), *index),
            Path::Result(call) => Path::Result(without_needs(call)),
        }
    }
    fn value(whole: &Abstract) -> Abstract {
        Abstract { known: whole.known.clone(), annotation: annotation(&whole.annotation) }
    }
    fn annotation(whole: &Annotation) -> Annotation {
        let Some(all) = whole.alternatives() else { return Annotation::default() };
        // The results of other calls would make each fact hold all the calls before it.
        let (results, plain): (Vec<_>, Vec<_>) =
            all.open.keys().partition(|open| open.body.measure().has_calls);
        let open = plain.into_iter().map(|open| (open.clone(), Facts::new())).collect();
        let function = all.function.as_deref().map(|summary| {
            Rc::new(Summary {
                needs: Needs::new(),
                gives: summary.gives.clone(),
                result: value(&summary.result),
                ..*summary
            })
        });
        let guard = (all.guard.is_some() || !results.is_empty()).then(Needs::new);
        Alternatives { open, function, tuple: all.tuple.iter().map(annotation).collect(), guard }
            .into()
    }
    Call::new(path(&call.callee), value(&call.argument), call.result.clone())
}

impl Solver {
    fn open_call(&mut self, callee: &Path, argument: &Abstract, result: &Known) -> Rc<Call> {
        let mut argument = argument.clone();
        if argument.annotation.measure().size > LARGEST_ARGUMENT {
            let renamed = Rewriter::new(self).annotation(&argument.annotation);
            argument.annotation = self.blurred(&renamed, 0);
        }
        let call = Call::new(callee.clone(), argument, result.clone());
        self.spend(call.measure().size / 8);
        call
    }

    /// What is known of the result of a call, which is otherwise called `call.result`.
    pub fn known_of_call(&mut self, callee: &Annotation, call: Application) -> Known {
        let summary = callee.alternatives().and_then(Alternatives::only_function);
        let known = summary
            .map(|summary| Rewriter::calling(self, summary, call).known(&summary.result.known))
            .unwrap_or_default();
        if known == Known::Unknown { call.result.clone() } else { known }
    }

    pub fn needs_of_call(&mut self, callee: &Annotation, call: Application) -> Needs {
        let Some(all) = callee.alternatives() else { return Needs::new() };
        self.bounded(1, |solver| {
            let trail = solver.trails.through(Trail::default(), call.span);
            let mut needs = all.open_needs(
                |path| Goal::Call(solver.open_call(path, call.argument, &Known::Unknown)),
                trail,
            );
            if let Some(summary) = &all.function {
                add_needs(
                    &mut needs,
                    Rewriter::calling(solver, summary, call).needs(&summary.needs),
                );
            }
            if let Some(guard) = &all.guard {
                let mut inner = solver.every_use(&call.argument.annotation);
                add_needs(&mut inner, guard.clone());
                solver.add_resolved(&mut needs, inner, &Default::default(), &Facts::new(), trail);
            }
            needs
        })
    }

    pub fn gives_of_call(&mut self, callee: &Annotation, call: Application) -> Facts {
        let Some(all) = callee.alternatives() else { return [Fact::Never].into() };
        self.bounded(1, |solver| {
            let mut each = Vec::new();
            for path in all.open.keys() {
                let after = Fact::After(without_needs(&solver.open_call(
                    &path.body,
                    call.argument,
                    call.result,
                )));
                each.push(solver.forget_in_facts([after].into(), &identifiers(&path.locals)));
            }
            each.extend(
                all.function
                    .iter()
                    .map(|summary| Rewriter::calling(solver, summary, call).facts(&summary.gives)),
            );
            each.extend(all.guard.iter().map(|_| Facts::new()));
            meet_all(each)
        })
    }

    pub fn result_of_call(&mut self, callee: &Annotation, call: Application) -> Annotation {
        let Some(all) = callee.alternatives() else { return Annotation::default() };
        self.bounded(1, |solver| {
            let mut result = Alternatives::default();
            for (path, given) in &all.open {
                let body = Path::Result(solver.open_call(&path.body, call.argument, call.result));
                result.add_open(ForAll { body, locals: path.locals.clone() }, given.clone());
            }
            // The call has needed all that the guard and the argument ever will.
            result.guard = all.guard.as_ref().map(|_| Needs::new());
            let known = all.function.as_ref().map(|summary| {
                Rewriter::calling(solver, summary, call).annotation(&summary.result.annotation)
            });
            solver.union(vec![result.into(), known.unwrap_or_default()])
        })
    }

    pub fn field(&mut self, tuple: &Annotation, index: usize) -> Annotation {
        let Some(all) = tuple.alternatives() else { return Annotation::default() };
        let mut field = Alternatives { guard: all.guard.clone(), ..Alternatives::default() };
        for (path, given) in &all.open {
            let body = Path::Field(Rc::new(path.body.clone()), index);
            field.add_open(ForAll { body, locals: path.locals.clone() }, given.clone());
        }
        self.union(vec![field.into(), all.tuple.get(index).cloned().unwrap_or_default()])
    }

    /// What makes every link and form in a value safe to follow. A browser cannot call a function.
    pub fn showing(&mut self, value: &Annotation) -> Needs {
        let Some(all) = value.alternatives() else { return Needs::new() };
        self.bounded(1 + value.measure().size / 16, |solver| {
            let mut needs = all.open_needs(|path| Goal::Show(path.clone()), Trail::default());
            for field in &all.tuple {
                add_needs(&mut needs, solver.showing(field));
            }
            for (goal, need) in all.guard.iter().flatten() {
                let (mut goal, mut need) = (goal.clone(), need.clone());
                // Where no event may be new in a link, the link needs its own events.
                if let Goal::Emits(event) = goal.body {
                    goal.body = Goal::Event(event);
                    need.trail.0 = solver.trails.emitted(need.trail.0);
                }
                add_need(&mut needs, goal, need);
            }
            needs
        })
    }
}
