//! Names for functions, links and forms, which stay the same while other code changes.

use std::collections::BTreeMap;

use super::marks::{self, noun, route_name};
use super::mermaid::{escaped, joined};
use super::node::{Node, Sort};
use crate::code::{Code, FunctionId};

/// One for each function. One with no name has that of the function that it is in.
pub(super) struct Places(Vec<Place>);

#[derive(Clone, Default)]
pub(super) struct Place {
    /// What the ids of things inside it end with.
    pub path: String,
    /// As in `form remove in person_row`, escaped. The program's own are empty.
    pub words: String,
    /// Only a handler has a node.
    id: String,
    sort: Sort,
}

impl Place {
    pub fn holding(&self, what: &str) -> String {
        if self.words.is_empty() { what.to_owned() } else { format!("{what} in {}", self.words) }
    }

    fn function(&self, name: &str) -> Place {
        let (path, words) = (joined(&self.path, name), self.holding(&escaped(name)));
        Place { path, words, ..Place::default() }
    }

    fn sealed(&self, noun: &str, mark: Option<&str>, taken: &mut BTreeMap<String, usize>) -> Place {
        let (mut ending, mut words) = match mark {
            Some(mark) => (joined("", mark), format!("{noun} {}", escaped(mark))),
            None => (String::new(), noun.to_owned()),
        };
        // Shadowing can give two functions one name. No name starts with a digit.
        let twins = taken.entry(format!("{noun}{}{ending}", self.path)).or_default();
        *twins += 1;
        if *twins > 1 {
            (ending, words) = (format!("{ending}-0twin{twins}"), format!("{words} ({twins})"));
        }
        Place {
            path: format!("{}-{noun}{ending}", self.path),
            words: self.holding(&words),
            id: format!("{noun}{}{ending}", self.path),
            sort: Sort::Sealed,
        }
    }
}

impl Places {
    pub fn of(code: &Code) -> Places {
        let (marks, mut taken) = (marks::of(code), BTreeMap::new());
        let mut places = vec![Place { id: "start".to_owned(), ..Place::default() }];
        for (index, caption) in code.map_names.captions.iter().enumerate().skip(1) {
            let parent = &places[caption.parent.index()];
            places.push(match (noun(&code.functions[index]), &caption.name) {
                (Some(noun), _) => parent.sealed(noun, marks[index].as_deref(), &mut taken),
                (None, Some(name)) => parent.function(name),
                (None, None) => parent.clone(),
            });
        }
        for (place, _) in places.iter_mut().zip(&code.functions).filter(|it| it.1.is_repeatable) {
            place.words += " (repeatable)";
        }
        for route in &code.routes {
            let (noun, words) = match route.is_job {
                true => ("job", format!("job {}", escaped(&route.path))),
                false if route.is_write() => {
                    ("route", format!("{} {}", route.method(), escaped(&route.path)))
                }
                false => ("route", escaped(&route.path)),
            };
            let id = joined(noun, route_name(code, route).unwrap_or_default());
            places[route.entry.index()] = Place { id, words, ..Place::default() };
        }
        Places(places)
    }

    pub fn place(&self, function: FunctionId) -> &Place {
        &self.0[function.index()]
    }

    pub fn node(&self, handler: FunctionId) -> Node<'_> {
        let Place { id, sort, words, .. } = self.place(handler);
        Node { id, sort: *sort, label: if words.is_empty() { id } else { words } }
    }
}
