//! Bounding how deep open calls nest in each other's arguments.
//!
//! An argument is cut down to its *skeleton*, which holds no calls. The needs
//! that are taken out of it are demanded beside the call. That is earlier than
//! they would have been, and facts only grow, so it is only stricter.

use std::rc::Rc;

use super::apply::Application;
use super::join::{add_need, add_needs};
use super::known::{Identifier, Known};
use super::rewrite::Rewriter;
use super::scope::{Identifiers, identifiers};
use super::solver::Solver;
use super::terms::{
    Abstract, Alternatives, Annotation, Call, Fact, Facts, Goal, Need, Needs, Path, Summary,
};
use super::trail::Trail;
use super::walk::Term;

impl Solver {
    /// `value`, with a skeleton for the argument of each call in it, except for
    /// functions down to `nesting` deep. Its binders must all be distinct.
    pub fn blurred(&mut self, value: &Annotation, nesting: usize) -> Annotation {
        let Some(all) = value.alternatives().filter(|_| value.measure().has_calls) else {
            return value.clone();
        };
        self.bounded(1, |solver| {
            let (mut blurred, mut taken) = (Alternatives::default(), Needs::new());
            for (path, given) in &all.open {
                let (mut inner, given, locals) =
                    (Needs::new(), small(given), identifiers(&path.locals));
                let body = solver.flat_path(&path.body, Cut::of(nesting, &locals), &mut inner);
                solver.add_resolved(&mut taken, inner, &locals, &given, Trail::default());
                let (path, given) = solver.quantified(body.into(), given, &locals);
                blurred.add_open(path, given);
            }
            blurred.function = all.function.as_ref().map(|summary| {
                let annotation = solver.blurred(&summary.result.annotation, nesting);
                let result = Abstract { known: summary.result.known.clone(), annotation };
                Rc::new(Summary {
                    needs: solver.flat_needs(&summary.needs, nesting),
                    gives: small(&summary.gives),
                    result,
                    ..**summary
                })
            });
            blurred.tuple = all.tuple.iter().map(|field| solver.blurred(field, nesting)).collect();
            blurred.guard = all.guard.as_ref().map(|needs| solver.flat_needs(needs, nesting));
            if !taken.is_empty() {
                add_needs(blurred.guard.get_or_insert_default(), taken);
            }
            blurred.into()
        })
    }

    /// The open alternatives of `all`. If any is the result of a call, a guard stands for them all.
    fn without_results(&mut self, all: &Alternatives, taken: &mut Needs) -> Alternatives {
        if !all.has_results() {
            let open =
                all.open.iter().map(|(path, given)| (path.clone(), settled(given))).collect();
            return Alternatives { open, ..Alternatives::default() };
        }
        let mut uses = all.open_needs(|path| Goal::Use(unnamed(path)), Trail::default());
        for (goal, need) in &mut uses {
            let locals = identifiers(&goal.locals);
            let makes_local = |call: &Call| {
                call.result.free().iter().any(|identifier| locals.contains(identifier))
            };
            need.given.retain(|fact| {
                !fact.is_pending() || matches!(fact, Fact::After(call) if makes_local(call))
            });
        }
        add_needs(taken, self.flat_needs(&uses, 0));
        Alternatives { guard: Some(Needs::new()), ..Alternatives::default() }
    }

    fn flat_needs(&mut self, needs: &Needs, nesting: usize) -> Needs {
        let mut flat = Needs::new();
        for (goal, need) in needs {
            self.spend(2);
            let (mut inner, locals) = (Needs::new(), identifiers(&goal.locals));
            let cut = Cut::of(nesting, &locals);
            let body = match &goal.body {
                Goal::Event(_) | Goal::Emits(_) => goal.body.clone(),
                Goal::Call(call) => Goal::Call(self.flat_call(call, cut, &mut inner)),
                Goal::Show(path) => Goal::Show(self.flat_path(path, cut, &mut inner)),
                Goal::Use(path) => Goal::Use(self.flat_path(path, cut, &mut inner)),
            };
            add_need(&mut inner, body.into(), Need::default());
            self.add_resolved(&mut flat, inner, &locals, &small(&need.given), need.trail.0);
        }
        flat
    }

    fn flat_path(&mut self, path: &Path, cut: Cut, taken: &mut Needs) -> Path {
        match path {
            Path::Variable(_) => path.clone(),
            Path::Field(tuple, index) => {
                Path::Field(Rc::new(self.flat_path(tuple, cut, taken)), *index)
            }
            Path::Result(call) => Path::Result(self.flat_call(call, cut, taken)),
        }
    }

    fn flat_call(&mut self, call: &Call, cut: Cut, taken: &mut Needs) -> Rc<Call> {
        let Abstract { known, annotation } = &call.argument;
        let annotation = match annotation.alternatives().and_then(Alternatives::only_function) {
            Some(_) if cut.nesting > 0 => self.blurred(annotation, cut.nesting - 1),
            _ => self.skeleton(annotation, taken),
        };
        let annotation =
            cut.crowd.map_or(annotation.clone(), |locals| self.forget(&annotation, locals));
        Call::new(
            self.flat_path(&call.callee, cut, taken),
            Abstract { known: known.clone(), annotation },
            call.result.clone(),
        )
    }

    /// What stands for `value` once the needs that are added to `taken` are met.
    fn skeleton(&mut self, value: &Annotation, taken: &mut Needs) -> Annotation {
        let Some(all) = value.alternatives().filter(|_| value.measure().has_calls) else {
            return value.clone();
        };
        self.bounded(1, |solver| {
            let mut skeleton = solver.without_results(all, taken);
            skeleton.function = all
                .function
                .as_ref()
                .map(|summary| Rc::new(solver.skeleton_of_function(summary, taken)));
            skeleton.tuple = all.tuple.iter().map(|field| solver.skeleton(field, taken)).collect();
            if let Some(needs) = &all.guard {
                skeleton.guard = Some(solver.without_calls(needs, taken));
            }
            skeleton.into()
        })
    }

    fn skeleton_of_function(&mut self, summary: &Summary, taken: &mut Needs) -> Summary {
        let mut inner = Needs::new();
        let mut needs = self.without_calls(&summary.needs, &mut inner);
        let annotation = self.skeleton(&summary.result.annotation, &mut inner);
        // Outside, the argument is any safe value. So inside, it must be one.
        if inner.free().contains(&summary.parameter) {
            add_need(
                &mut needs,
                Goal::Use(Path::Variable(summary.parameter)).into(),
                Need::default(),
            );
        }
        let outside = self.for_any_argument(|solver, call| {
            Rewriter::calling(solver, summary, call).needs(&inner)
        });
        add_needs(taken, outside);
        let result = Abstract { known: summary.result.known.clone(), annotation };
        Summary { needs, gives: settled(&summary.gives), result, ..*summary }
    }

    /// The needs that can stay where they are. One about a local can be met only by its own facts, so it goes with them.
    fn without_calls(&mut self, needs: &Needs, taken: &mut Needs) -> Needs {
        let (mut kept, mut moved) = (Needs::new(), Needs::new());
        for (goal, need) in needs {
            if goal.body.measure().has_calls
                || (!goal.locals.is_empty() && need.given.measure().has_calls)
            {
                moved.insert(goal.clone(), need.clone());
            } else {
                kept.insert(goal.clone(), Need { given: settled(&need.given), trail: need.trail });
            }
        }
        add_needs(taken, self.flat_needs(&moved, 0));
        kept
    }

    /// What `needs_of` a call needs, whichever safe value its argument is.
    fn for_any_argument(
        &mut self,
        needs_of: impl FnOnce(&mut Solver, Application) -> Needs,
    ) -> Needs {
        let [argument, result]: [Identifier; 2] = [self.fresh(None), self.fresh(None)];
        let safe =
            Abstract { known: Known::Name(argument), annotation: Annotation::guard(Needs::new()) };
        let needs = needs_of(self, Application::of(&safe, &Known::Name(result)));
        self.forget_in_needs(needs, &[argument, result].into())
    }

    /// What makes a value safe to show, and to call with anything that is itself safe.
    pub fn every_use(&mut self, value: &Annotation) -> Needs {
        let Some(all) = value.alternatives() else { return Needs::new() };
        self.bounded(1 + value.measure().size / 16, |solver| {
            let mut needs = all.open_needs(|path| Goal::Use(path.clone()), Trail::default());
            if let Some(summary) = &all.function {
                let called = solver.for_any_argument(|solver, call| {
                    let mut rewriter = Rewriter::calling(solver, summary, call);
                    let (mut own, result) = (
                        rewriter.needs(&summary.needs),
                        rewriter.annotation(&summary.result.annotation),
                    );
                    add_needs(&mut own, solver.every_use(&result));
                    own
                });
                add_needs(&mut needs, called);
            }
            for field in &all.tuple {
                add_needs(&mut needs, solver.every_use(field));
            }
            add_needs(&mut needs, all.guard.clone().unwrap_or_default());
            needs
        })
    }
}

/// `path` with no names for the results along it.
fn unnamed(path: &Path) -> Path {
    match path {
        Path::Variable(_) => path.clone(),
        Path::Field(tuple, index) => Path::Field(Rc::new(unnamed(tuple)), *index),
        Path::Result(call) => {
            Path::Result(Call::new(unnamed(&call.callee), call.argument.clone(), Known::Unknown))
        }
    }
}

fn settled(facts: &Facts) -> Facts {
    facts.iter().filter(|fact| !fact.is_pending()).cloned().collect()
}

fn small(facts: &Facts) -> Facts {
    const LARGEST: usize = 64;
    facts
        .iter()
        .filter(|fact| !fact.is_pending() || fact.measure().size <= LARGEST)
        .cloned()
        .collect()
}

/// How far to cut the arguments of one need or path.
#[derive(Clone, Copy)]
struct Cut<'a> {
    nesting: usize,
    /// Locals that each argument is to bind for itself.
    crowd: Option<&'a Identifiers>,
}

impl<'a> Cut<'a> {
    /// An argument can gather one more local with each turn of a recursion.
    fn of(nesting: usize, locals: &'a Identifiers) -> Self {
        const MOST_LOCALS: usize = 4;
        Cut { nesting, crowd: (locals.len() > MOST_LOCALS).then_some(locals) }
    }
}
