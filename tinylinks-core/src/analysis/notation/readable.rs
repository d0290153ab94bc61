//! Types with `requires` and `gives` clauses.

use super::Names;
use crate::analysis::effects::{Annotation, Call, Fact, Facts, Goal, Known, Needs, Path};
use crate::analysis::types::{Effects, Printer};

pub(super) fn print(names: Names) -> String {
    let analysis = names.analysis;
    let mut effects =
        Beside { names, annotation: analysis.conclusion.annotation.clone(), in_function: false };
    Printer::new(&analysis.typing.store).print(analysis.typing.result, &mut effects)
}

/// The annotation of the part of a type that is being printed.
struct Beside<'a> {
    names: Names<'a>,
    annotation: Annotation,
    /// The links in a program's own result need nothing more: it was checked that they do not.
    in_function: bool,
}

impl Effects for Beside<'_> {
    fn field(&mut self, index: usize) -> Self {
        let field = self.annotation.alternatives().and_then(|all| all.tuple.get(index).cloned());
        Beside {
            names: self.names.clone(),
            annotation: field.unwrap_or_default(),
            in_function: self.in_function,
        }
    }

    fn result(&mut self, parameter: &str) -> (Self, String) {
        let mut inner = Beside {
            names: self.names.clone(),
            annotation: Annotation::default(),
            in_function: true,
        };
        let Some(summary) = self.annotation.alternatives().and_then(|all| all.function.as_ref())
        else {
            return (inner, String::new());
        };
        inner.names.binders.extend([
            (summary.parameter, parameter.to_owned()),
            (summary.result_name, "result".to_owned()),
        ]);
        inner.annotation = summary.result.annotation.clone();
        let clauses = clause(" requires ", inner.needs(&summary.needs))
            + &clause(" gives ", inner.facts(&summary.gives));
        (inner, clauses)
    }

    fn page(&mut self) -> String {
        let guard = self
            .annotation
            .alternatives()
            .and_then(|all| all.guard.as_ref())
            .filter(|_| self.in_function);
        match clause("", guard.map(|needs| self.needs(needs)).unwrap_or_default()) {
            needs if needs.is_empty() => needs,
            needs => format!("{{{needs}}}"),
        }
    }
}

fn clause(keyword: &str, mut items: Vec<String>) -> String {
    items.dedup();
    if items.is_empty() { String::new() } else { format!("{keyword}{}", items.join(", ")) }
}

impl Beside<'_> {
    fn known(&self, known: &Known) -> String {
        known.text(&|known| self.names.of(known))
    }

    fn needs(&self, needs: &Needs) -> Vec<String> {
        let goals = needs.keys().filter_map(|goal| match &goal.body {
            Goal::Event(event) => Some(event.text(&|known| self.names.of(known))),
            Goal::Call(call) => Some(format!("pre({})", self.call(call))),
            Goal::Show(path) | Goal::Use(path) => Some(format!("pre({})", self.path(path))),
            Goal::Emits(_) => None,
        });
        goals.collect()
    }

    fn facts(&self, facts: &Facts) -> Vec<String> {
        let facts = facts.iter().filter_map(|fact| match fact {
            Fact::Event(event) => Some(event.text(&|known| self.names.of(known))),
            Fact::After(call) => Some(format!("post({})", self.call(call))),
            Fact::Never | Fact::Either(_) => None,
        });
        facts.collect()
    }

    fn call(&self, call: &Call) -> String {
        format!("{}({})", self.path(&call.callee), self.known(&call.argument.known))
    }

    fn path(&self, path: &Path) -> String {
        match path {
            Path::Variable(identifier) => self.known(&Known::Name(*identifier)),
            Path::Field(tuple, index) => format!("{}.{index}", self.path(tuple)),
            Path::Result(call) => self.call(call),
        }
    }
}
