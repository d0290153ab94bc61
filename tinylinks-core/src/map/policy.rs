//! What the program demands, and where it writes each event, whether or not a visitor can get there.

use std::collections::{BTreeMap, BTreeSet};

use super::exceptions::heading;
use super::mermaid::{escaped, joined};
use super::node::{Node, Sort};
use super::places::Places;
use crate::code::{Code, FunctionId, Per, Step};

/// A guard is an extern that has a `requires` or is put off, or the `assert`s of one predicate in one place.
pub(super) struct Policy<'a> {
    /// The label of each guard, by its id.
    guards: BTreeMap<String, String>,
    /// The ids of the guards that are in each function.
    guards_in: BTreeMap<FunctionId, BTreeSet<String>>,
    pub predicates: BTreeMap<&'a str, Predicate>,
    pub has_jobs: bool,
    /// Whether it has a route that is not `GET`.
    pub has_writes: bool,
}

#[derive(Default)]
pub(super) struct Predicate {
    pub per: Option<Per>,
    /// By the path of a place, a line for each `event` there, even if two read the same.
    pub events: BTreeMap<String, Vec<String>>,
}

impl<'a> Policy<'a> {
    pub fn of(code: &'a Code, places: &Places) -> Self {
        let mut predicates = BTreeMap::<_, Predicate>::new();
        for declared in &code.map_names.predicates {
            predicates.entry(&*declared.name).or_default().per = declared.per;
        }
        let put_off = BTreeSet::from_iter(code.put_off());
        let mut demands = BTreeMap::<_, (String, BTreeSet<_>)>::new();
        let mut guards_in = BTreeMap::<_, BTreeSet<_>>::new();
        for (index, caption) in code.map_names.captions.iter().enumerate() {
            let (function, mut texts) = (FunctionId::from(index), caption.events.iter());
            let (place, as_extern) = (places.place(function), code.map_names.of_extern(function));
            let of_extern = |note: &str| {
                as_extern.map(|it| (format!("extern{}", place.path), heading(it, places) + note))
            };
            if put_off.contains(&function)
                && let Some((id, heading)) = of_extern("<br><i>after the commit</i>")
            {
                guards_in.entry(function).or_default().insert(id.clone());
                demands.insert(id, (heading, BTreeSet::new()));
            }
            for step in &code.function(function).steps {
                let (Step::Event(event) | Step::Assert(event)) = step else { continue };
                let name = &*event.predicate;
                let text = escaped(texts.next().map_or(name, |text| text));
                let predicate = predicates.entry(name).or_default();
                if matches!(step, Step::Assert(_)) {
                    let (id, heading) = of_extern("").unwrap_or_else(|| {
                        let heading = format!("<b>{}</b>", place.holding("assert"));
                        (joined("assert", name) + &place.path, heading)
                    });
                    guards_in.entry(function).or_default().insert(id.clone());
                    demands.entry(id).or_insert((heading, BTreeSet::new())).1.insert(text);
                } else if predicate.per != Some(Per::Form) {
                    let lines = predicate.events.entry(place.path.clone()).or_default();
                    let word = if as_extern.is_some() { "gives" } else { "event" };
                    lines.push(place.holding(&format!("{word} {text}")));
                }
            }
        }
        let guards = demands.into_iter().map(|(id, (heading, events))| {
            let requires = if events.is_empty() { "" } else { "<br>requires " };
            (id, format!("{heading}{requires}{}", Vec::from_iter(events).join(", ")))
        });
        let has_jobs = code.routes.iter().any(|route| route.is_job);
        let has_writes = code.routes.iter().any(|route| route.is_write() && !route.is_job);
        Policy { guards: guards.collect(), guards_in, predicates, has_jobs, has_writes }
    }

    pub fn guards(&self) -> impl Iterator<Item = Node<'_>> {
        self.guards.iter().map(|(id, label)| Node { id, sort: Sort::Guard, label })
    }

    pub fn guards_in(&self, function: FunctionId) -> impl Iterator<Item = Node<'_>> {
        let ids = self.guards_in.get(&function).into_iter().flatten();
        ids.map(|id| Node { id, sort: Sort::Guard, label: &self.guards[id] })
    }
}
