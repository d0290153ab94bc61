//! Substitution, which also solves each constraint that it makes solvable.
//!
//! It is simultaneous, and renames every binder that it passes, so nothing is
//! captured: `Ok(a)` with `b` for `a` and `a` for `b` is `Ok(b)`.

use std::rc::Rc;

use super::apply::Application;
use super::join::{meet, meet_now};
use super::known::{Identifier, Known};
use super::scope::{Identifiers, assume};
use super::solver::Solver;
use super::terms::{
    Abstract, Alternatives, Annotation, Call, Fact, Facts, Goal, Local, Need, Needs, Path, Summary,
};
use super::walk::Term;
use super::widen::Precision;
use crate::code::Span;
use crate::lower::VariableId;

enum Meaning<'a> {
    Renamed(Identifier),
    Argument(&'a Abstract),
    Result(&'a Known),
}

pub(super) struct Rewriter<'a> {
    solver: &'a mut Solver,
    /// Innermost last.
    meanings: Vec<(Identifier, Meaning<'a>)>,
    /// These become unknown.
    forgotten: Option<&'a Identifiers>,
    replaced: &'a [(Known, Known)],
    /// Whether binders are named by their depth. Only a renaming may do that.
    canonical: bool,
    precision: Option<Precision>,
    /// The call that needs pass through.
    span: Option<Span>,
}

impl<'a> Rewriter<'a> {
    pub fn new(solver: &'a mut Solver) -> Self {
        Rewriter {
            solver,
            meanings: Vec::new(),
            forgotten: None,
            replaced: &[],
            canonical: false,
            precision: None,

            span: None,
        }
    }

    /// For the parts of `summary`, as `call` sees them.
    pub fn calling(solver: &'a mut Solver, summary: &Summary, call: Application<'a>) -> Self {
        let earlier = call
            .earlier
            .iter()
            .map(|(parameter, argument)| (*parameter, Meaning::Argument(argument)));
        let own = [
            (summary.parameter, Meaning::Argument(call.argument)),
            (summary.result_name, Meaning::Result(call.result)),
        ];
        let meanings = earlier.chain(own).collect();
        Rewriter { meanings, span: call.span, ..Rewriter::new(solver) }
    }

    pub fn forgetting(solver: &'a mut Solver, forgotten: &'a Identifiers) -> Self {
        Rewriter { forgotten: Some(forgotten), ..Rewriter::new(solver) }
    }

    pub fn replacing(solver: &'a mut Solver, replaced: &'a [(Known, Known)]) -> Self {
        Rewriter { replaced, ..Rewriter::new(solver) }
    }

    pub fn canonical(solver: &'a mut Solver) -> Self {
        Rewriter { canonical: true, ..Rewriter::new(solver) }
    }

    pub fn widening(solver: &'a mut Solver, precision: Precision) -> Self {
        Rewriter { precision: Some(precision), ..Rewriter::new(solver) }
    }

    fn meaning(&self, identifier: Identifier) -> Option<&Meaning<'a>> {
        self.meanings.iter().rev().find(|entry| entry.0 == identifier).map(|entry| &entry.1)
    }

    fn new_binder(&mut self, offset: usize, variable: Option<VariableId>) -> Identifier {
        if self.canonical {
            self.solver.canonical(self.meanings.len() + offset, variable)
        } else {
            self.solver.fresh(variable)
        }
    }

    /// Runs `inner` under new names for `locals`, which it is given.
    fn under<T>(
        &mut self,
        locals: &[Local],
        inner: impl FnOnce(&mut Self, &Identifiers) -> T,
    ) -> T {
        let (outer, mut renamed) = (self.meanings.len(), Identifiers::new());
        for local in locals {
            let new = self.new_binder(0, local.variable.0);
            renamed.insert(new);
            self.meanings.push((local.identifier, Meaning::Renamed(new)));
        }
        let result = inner(self, &renamed);
        self.meanings.truncate(outer);
        result
    }

    pub fn known(&mut self, known: &Known) -> Known {
        self.solver.spend(known.size());
        let known = if self.replaced.is_empty() {
            self.substituted(known)
        } else {
            self.substituted(&known.replaced(self.replaced))
        };
        let too_deep = self
            .precision
            .is_some_and(|precision| known.open_depth() > Some(precision.value_depth));
        if too_deep { Known::Unknown } else { known }
    }

    fn substituted(&self, known: &Known) -> Known {
        match known {
            Known::Name(identifier) => match self.meaning(*identifier) {
                Some(Meaning::Renamed(new)) => Known::Name(*new),
                Some(Meaning::Argument(argument)) => argument.known.clone(),
                Some(Meaning::Result(result)) => (*result).clone(),
                None if self.forgotten.is_some_and(|all| all.contains(identifier)) => {
                    Known::Unknown
                }
                None => known.clone(),
            },
            _ if known.open_depth().is_some() => known.map(|part| self.substituted(part)),
            _ => known.clone(),
        }
    }

    pub fn annotation(&mut self, annotation: &Annotation) -> Annotation {
        let Some(all) = annotation.alternatives().filter(|_| self.solver.spend(1)) else {
            return Annotation::default();
        };
        let mut each = Vec::new();
        for (path, given) in &all.open {
            each.push(self.under(&path.locals, |rewriter, locals| {
                let value = rewriter.path(&path.body);
                if value.is_empty() {
                    return value;
                }
                let given = rewriter.facts(given);
                if !given.is_empty() && !rewriter.solver.spend(value.measure().size / 4) {
                    return Annotation::default();
                }
                rewriter.solver.forget(&assume(&value, &given), locals)
            }));
        }
        let function = all.function.as_ref().map(|summary| {
            let (parameter, result_name) = (self.new_binder(0, None), self.new_binder(1, None));
            Rc::new(self.summary_named(summary, parameter, result_name))
        });
        let tuple = all.tuple.iter().map(|field| self.annotation(field)).collect();
        let guard = all.guard.as_ref().map(|needs| self.needs(needs));
        let rest = Alternatives { open: Default::default(), function, tuple, guard }.into();
        if each.is_empty() {
            return rest;
        }
        each.push(rest);
        self.solver.union(each)
    }

    pub fn summary_named(
        &mut self,
        summary: &Summary,
        parameter: Identifier,
        result_name: Identifier,
    ) -> Summary {
        let outer = self.meanings.len();
        self.meanings.extend([
            (summary.parameter, Meaning::Renamed(parameter)),
            (summary.result_name, Meaning::Renamed(result_name)),
        ]);
        let (needs, gives) = (self.needs(&summary.needs), self.facts(&summary.gives));
        let result = Abstract {
            known: self.known(&summary.result.known),
            annotation: self.annotation(&summary.result.annotation),
        };
        self.meanings.truncate(outer);
        Summary { parameter, result_name, needs, gives, result }
    }

    fn path(&mut self, path: &Path) -> Annotation {
        match path {
            Path::Variable(identifier) => match self.meaning(*identifier) {
                Some(Meaning::Argument(argument)) => argument.annotation.clone(),
                Some(Meaning::Renamed(new)) => Path::Variable(*new).into(),
                Some(Meaning::Result(_)) | None => path.clone().into(),
            },
            Path::Field(tuple, index) => {
                let tuple = self.path(tuple);
                self.solver.field(&tuple, *index)
            }
            Path::Result(call) => self.call(call, Solver::result_of_call),
        }
    }

    fn call<T>(
        &mut self,
        call: &Call,
        answer: fn(&mut Solver, &Annotation, Application) -> T,
    ) -> T {
        self.solver.spend(2);
        let callee = self.path(&call.callee);
        let annotation = self.annotation(&call.argument.annotation);
        let (argument, result) = (
            Abstract { known: self.known(&call.argument.known), annotation },
            self.known(&call.result),
        );
        answer(self.solver, &callee, Application::of(&argument, &result))
    }

    pub fn facts(&mut self, facts: &Facts) -> Facts {
        let mut rewritten = Facts::new();
        let mut room = self.precision.map_or(usize::MAX, |precision| precision.pending);
        for fact in facts {
            if !self.solver.spend(1) || (fact.is_pending() && room == 0) {
                break;
            }
            room -= usize::from(fact.is_pending());
            match fact {
                Fact::Never => return [Fact::Never].into(),
                Fact::Event(event) => {
                    rewritten.extend(event.map(|argument| self.known(argument)).into_fact())
                }
                Fact::After(call) => rewritten.extend(self.call(call, Solver::gives_of_call)),
                Fact::Either(sides) => {
                    let [a, b] = [&sides[0], &sides[1]].map(|side| self.facts(side));
                    rewritten.extend(if self.precision.is_some() {
                        meet_now(&a, &b)
                    } else {
                        meet(&a, &b)
                    });
                }
            }
        }
        if rewritten.contains(&Fact::Never) { [Fact::Never].into() } else { rewritten }
    }

    pub fn needs(&mut self, needs: &Needs) -> Needs {
        let mut rewritten = Needs::new();
        for (goal, need) in needs {
            if !self.solver.spend(2) {
                break;
            }
            self.under(&goal.locals, |rewriter, locals| {
                let inner = rewriter.goal(&goal.body);
                if !inner.is_empty() {
                    let given = rewriter.facts(&need.given);
                    let trail = rewriter.solver.trails.through(need.trail.0, rewriter.span);
                    rewriter.solver.add_resolved(&mut rewritten, inner, locals, &given, trail);
                }
            });
        }
        rewritten
    }

    fn goal(&mut self, goal: &Goal) -> Needs {
        let goal = match goal {
            Goal::Event(event) => Goal::Event(event.map(|argument| self.known(argument))),
            Goal::Emits(event) => Goal::Emits(event.map(|argument| self.known(argument))),
            Goal::Call(call) => return self.call(call, Solver::needs_of_call),
            Goal::Show(path) => {
                let value = self.path(path);
                return self.solver.showing(&value);
            }
            Goal::Use(path) => {
                let value = self.path(path);
                return self.solver.every_use(&value);
            }
        };
        [(goal.into(), Need::default())].into()
    }
}
