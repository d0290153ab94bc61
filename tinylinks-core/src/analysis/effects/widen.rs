//! Giving up precision, so that recursion settles and summaries stay small.
//!
//! Every step here only adds needs or drops facts. A function that is not worth
//! following becomes a guard that needs whatever any use of it could.

use super::apply::Application;
use super::explain::Trail;
use super::join::{add_need, add_needs};
use super::known::Known;
use super::rewrite::Rewriter;
use super::scope::identifiers;
use super::solver::Solver;
use super::terms::{Abstract, Annotation, Aside, Call, Facts, Goal, Need, Needs, Path};
use super::walk::Term;

/// How much a term may say. There are only so many terms within one.
#[derive(Clone, Copy)]
pub(super) struct Precision {
    /// An identifier deeper than this in a value makes the value unknown.
    pub value_depth: usize,
    /// An argument that is deeper than this among open calls is blurred, if it holds more of them.
    pub nesting: usize,
    /// The pending facts that one set keeps.
    pub pending: usize,
}

impl Precision {
    pub const FINE: Precision = Precision { value_depth: 8, nesting: 1, pending: 16 };
    const COARSE: Precision = Precision { value_depth: 2, nesting: 0, pending: 2 };
}

/// A summary that is larger than the size is cut down to the precision.
const LADDER: [(usize, Precision); 2] = [(1000, Precision::FINE), (3000, Precision::COARSE)];

impl Solver {
    /// The form in which a function's annotation is kept.
    pub fn finished(&mut self, function: &Annotation) -> Annotation {
        let mut function = Rewriter::canonical(self).annotation(function);
        for (size, precision) in LADDER {
            if function.measure().size > size {
                function = self.widened(&function, precision);
            }
        }
        function
    }

    pub fn widened(&mut self, function: &Annotation, precision: Precision) -> Annotation {
        let widened = Rewriter::widening(self, precision).annotation(function);
        Rewriter::canonical(self).annotation(&widened)
    }

    pub fn blurred(&mut self, value: &Annotation) -> Annotation {
        Annotation::guard(self.every_use(value))
    }

    /// What makes a value safe to show, and to call with anything that is itself safe. It holds no calls.
    pub fn every_use(&mut self, value: &Annotation) -> Needs {
        let Some(all) = value.alternatives() else { return Needs::new() };
        self.bounded(1, |solver| {
            let mut needs = Needs::new();
            for (path, given) in &all.open {
                let inner = solver.every_use_of_path(&path.body);
                solver.add_resolved(
                    &mut needs,
                    inner,
                    &identifiers(&path.locals),
                    &settled(given),
                    Trail::default(),
                );
            }
            if let Some(summary) = &all.function {
                let anything = Abstract::from(Annotation::guard(Needs::new()));
                let call = Application { argument: &anything, result: &Known::Unknown, span: None };
                let mut rewriter = Rewriter::calling(solver, summary, call);
                let (own, result) = (
                    rewriter.needs(&summary.needs),
                    rewriter.annotation(&summary.result.annotation),
                );
                solver.add_flattened(&mut needs, &own);
                add_needs(&mut needs, solver.every_use(&result));
            }
            for field in &all.tuple {
                add_needs(&mut needs, solver.every_use(field));
            }
            all.guard.iter().for_each(|guard| solver.add_flattened(&mut needs, guard));
            needs
        })
    }

    fn add_flattened(&mut self, out: &mut Needs, needs: &Needs) {
        for (goal, need) in needs {
            self.spend(2);
            let given = settled(&need.given);
            let inner = match &goal.body {
                Goal::Event(_) | Goal::Emits(_) => {
                    add_need(out, goal.clone(), Need { given, trail: need.trail });
                    continue;
                }
                Goal::Call(call) => self.every_use_of_call(call),
                Goal::Show(path) | Goal::Use(path) => self.every_use_of_path(path),
            };
            self.add_resolved(out, inner, &identifiers(&goal.locals), &given, need.trail.0);
        }
    }

    fn every_use_of_path(&mut self, path: &Path) -> Needs {
        match path {
            Path::Result(call) => self.every_use_of_call(call),
            Path::Field(tuple, _) if tuple.measure().has_calls => self.every_use_of_path(tuple),
            _ => [(
                Goal::Use(path.clone()).into(),
                Need { given: Facts::new(), trail: Aside(Trail::default()) },
            )]
            .into(),
        }
    }

    fn every_use_of_call(&mut self, call: &Call) -> Needs {
        let mut needs = self.every_use_of_path(&call.callee);
        add_needs(&mut needs, self.every_use(&call.argument.annotation));
        needs
    }
}

fn settled(facts: &Facts) -> Facts {
    facts.iter().filter(|fact| !fact.is_pending()).cloned().collect()
}
