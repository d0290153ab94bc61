//! The notation of the paper's analyser: a simple type, a denotable value, the
//! constraints, the correspondence function and the events environment.
//!
//! Annotation variables are numbered as they are printed. The notation has no
//! way to write a constraint that waits for a parameter, so those are left out.

use super::Names;
use crate::analysis::effects::{Annotation, Event, Fact, Goal, Known, Needs};
use crate::analysis::types::{Head, Node, Printer, Shape, Type};

/// A type can be exponentially longer than its program, so printing stops here.
const MOST_NODES: usize = 1000;

pub(super) fn print(names: Names) -> String {
    let (typing, conclusion) = (&names.analysis.typing, &names.analysis.conclusion);
    let mut writer = Writer {
        names,
        nodes: 0,
        identifiers: 0,
        annotations: 0,
        variables: Vec::new(),
        constraints: Vec::new(),
        correspondences: Vec::new(),
    };
    let simple = writer.simple(typing.result, &conclusion.annotation);
    let value = match &conclusion.known {
        Known::Unknown => "No_dval".to_owned(),
        known if known.is_exact() && known.open_depth().is_none() => known.text(&|_| None),
        _ => "Unknown".to_owned(),
    };
    let mut events = Vec::new();
    for (event, asserted) in &conclusion.events {
        let entry = format!(
            "{} -> ({}, {})",
            event.predicate,
            writer.arguments(event),
            if *asserted { "EA" } else { "E" }
        );
        if !events.contains(&entry) {
            events.push(entry);
        }
    }
    let (constraints, correspondences) =
        (writer.constraints.join("; "), writer.correspondences.join("; "));
    format!(
        "(type - : {simple} {value} [{constraints}] {{{correspondences}}}, {{{}}})",
        events.join("; ")
    )
}

struct Writer<'a> {
    names: Names<'a>,
    nodes: usize,
    identifiers: usize,
    annotations: usize,
    variables: Vec<Type>,
    constraints: Vec<String>,
    correspondences: Vec<String>,
}

fn asserted(needs: &Needs) -> impl Iterator<Item = &Event> {
    needs
        .keys()
        .filter_map(|goal| if let Goal::Event(event) = &goal.body { Some(event) } else { None })
}

impl Writer<'_> {
    fn arguments(&self, event: &Event) -> String {
        let all: Vec<_> =
            event.arguments.iter().map(|each| each.text(&|known| self.names.of(known))).collect();
        if let [only] = all.as_slice() { only.clone() } else { format!("({})", all.join(", ")) }
    }

    /// A new annotation variable that holds `events`.
    fn annotation<'e>(&mut self, events: impl IntoIterator<Item = &'e Event>) -> String {
        let variable = format!("_annvar{}_", self.annotations);
        self.annotations += 1;
        for event in events {
            self.constraints.push(format!("({variable},{})", event.predicate));
            self.correspondences.push(format!("{} -> {}", event.predicate, self.arguments(event)));
        }
        variable
    }

    fn simple(&mut self, of: Type, annotation: &Annotation) -> String {
        let store = &self.names.analysis.typing.store;
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            return "…".to_owned();
        }
        let Node::Built { head, parts, .. } = store.node(of) else {
            let root = store.root(of);
            if !self.variables.contains(&root) {
                self.variables.push(root);
            }
            return format!(
                "_typevar{}_",
                self.variables.iter().take_while(|&&other| other != root).count()
            );
        };
        let all = annotation.alternatives();
        match head {
            Head::Int => "Integer()".to_owned(),
            Head::String | Head::Bool | Head::Unit | Head::File => format!("{head:?}()"),
            Head::List | Head::Option => format!("{head:?}({})", self.simple(parts[0], annotation)),
            Head::Tuple => {
                let field =
                    |index| all.and_then(|all| all.tuple.get(index).cloned()).unwrap_or_default();
                let fields: Vec<_> = parts
                    .iter()
                    .enumerate()
                    .map(|(index, &part)| self.simple(part, &field(index)))
                    .collect();
                format!("Tuple({})", fields.join(", "))
            }
            Head::Record(_) | Head::Result | Head::Enum(_) | Head::Text(_) => {
                Printer::new(store).print(of, &mut ())
            }
            Head::Page(shape) => {
                let name = match store.shape(*shape) {
                    Shape::Link => "Link",
                    Shape::Form(_) | Shape::AnyForm => "Form",
                    _ => "Xml",
                };
                format!(
                    "{name}({})",
                    self.annotation(
                        all.and_then(|all| all.guard.as_ref()).into_iter().flat_map(asserted)
                    )
                )
            }
            Head::Fun(name) => {
                let identifier =
                    format!("_#{}#var{}_", name.as_deref().unwrap_or("_"), self.identifiers);
                self.identifiers += 1;
                let parameter = self.simple(parts[0], &Annotation::default());
                let summary = all.and_then(|all| all.function.as_deref());
                let outer = self.names.binders.len();
                let binders = summary.map(|summary| {
                    [
                        (summary.parameter, identifier.clone()),
                        (summary.result_name, "_#result#_".to_owned()),
                    ]
                });
                self.names.binders.extend(binders.into_iter().flatten());
                let before = self
                    .annotation(summary.into_iter().flat_map(|summary| asserted(&summary.needs)));
                let gives = summary.into_iter().flat_map(|summary| &summary.gives);
                let after = self.annotation(gives.filter_map(|fact| {
                    if let Fact::Event(event) = fact { Some(event) } else { None }
                }));
                let result = self.simple(
                    parts[1],
                    &summary.map(|summary| summary.result.annotation.clone()).unwrap_or_default(),
                );
                self.names.binders.truncate(outer);
                format!("Function({identifier}, {parameter}, {before}, {result}, {after})")
            }
        }
    }
}
