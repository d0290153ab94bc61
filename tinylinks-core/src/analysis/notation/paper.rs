//! The notation of the paper's analyser: a simple type, a denotable value, the
//! constraints, the correspondence function and the events environment.
//!
//! Annotation variables are numbered as they are printed. The notation has no
//! way to write a constraint that waits for a parameter, so those are left out, as are conditions.

use crate::analysis::effects::{Clause, Conclusion, Description, Phrase, Said};
use crate::analysis::types::{Head, Node, Printer, Shape, Store, Type, Typing};

/// A type can be exponentially longer than its program, so printing stops here.
const MOST_NODES: usize = 1000;

pub(super) fn print(typing: &Typing, conclusion: &Conclusion) -> String {
    let mut writer = Writer {
        store: &typing.store,
        parameters: Vec::new(),
        nodes: 0,
        identifiers: 0,
        annotations: 0,
        variables: Vec::new(),
        constraints: Vec::new(),
        correspondences: Vec::new(),
    };
    let simple = writer.simple(typing.result, &conclusion.description);
    let value = match &conclusion.value {
        None => "No_dval",
        Some(known) => known.as_deref().unwrap_or("Unknown"),
    };
    let mut events = Vec::new();
    for (event, asserted) in &conclusion.events {
        let Said::Event { predicate, values } = &event.said else { continue };
        let mark = if *asserted { "EA" } else { "E" };
        let entry = format!("{predicate} -> ({}, {mark})", writer.arguments(values));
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
    store: &'a Store,
    /// Of the functions around the part that is being written, outermost first.
    parameters: Vec<String>,
    nodes: usize,
    identifiers: usize,
    annotations: usize,
    variables: Vec<Type>,
    constraints: Vec<String>,
    correspondences: Vec<String>,
}

impl Writer<'_> {
    fn arguments(&self, values: &[Phrase]) -> String {
        let all: Vec<_> =
            values.iter().map(|each| each.text(&self.parameters, "_#result#_")).collect();
        if let [only] = all.as_slice() { only.clone() } else { format!("({})", all.join(", ")) }
    }

    /// A new annotation variable that holds the events among `clauses`.
    fn annotation(&mut self, clauses: &[Clause]) -> String {
        let variable = format!("_annvar{}_", self.annotations);
        self.annotations += 1;
        for clause in clauses {
            if let Said::Event { predicate, values } = &clause.said {
                self.constraints.push(format!("({variable},{predicate})"));
                self.correspondences.push(format!("{predicate} -> {}", self.arguments(values)));
            }
        }
        variable
    }

    fn simple(&mut self, of: Type, description: &Description) -> String {
        let store = self.store;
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
        match head {
            Head::Int => "Integer()".to_owned(),
            Head::String | Head::Bool | Head::Unit | Head::File => format!("{head:?}()"),
            Head::List | Head::Option => {
                format!("{head:?}({})", self.simple(parts[0], description))
            }
            Head::Tuple => {
                let fields: Vec<_> = parts
                    .iter()
                    .enumerate()
                    .map(|(index, &part)| self.simple(part, description.field(index)))
                    .collect();
                format!("Tuple({})", fields.join(", "))
            }
            Head::Record(_) | Head::Result | Head::Enum(_) | Head::Text(_) | Head::Newtype(_) => {
                Printer::new(store).print(of, &mut ())
            }
            Head::Page(shape) => {
                let name = match store.shape(*shape) {
                    Shape::Link => "Link",
                    Shape::Form(_) | Shape::AnyForm => "Form",
                    _ => "Xml",
                };
                let needs =
                    if let Description::Page(needs) = description { &needs[..] } else { &[] };
                format!("{name}({})", self.annotation(needs))
            }
            Head::Fun(name) => {
                let identifier =
                    format!("_#{}#var{}_", name.as_deref().unwrap_or("_"), self.identifiers);
                self.identifiers += 1;
                let parameter = self.simple(parts[0], &Description::Plain);
                let (needs, gives, result) = match description {
                    Description::Function { needs, gives, result } => {
                        (&needs[..], &gives[..], &**result)
                    }
                    _ => (&[][..], &[][..], &Description::Plain),
                };
                self.parameters.push(identifier.clone());
                let (before, after) = (self.annotation(needs), self.annotation(gives));
                let result = self.simple(parts[1], result);
                self.parameters.pop();
                format!("Function({identifier}, {parameter}, {before}, {result}, {after})")
            }
        }
    }
}
