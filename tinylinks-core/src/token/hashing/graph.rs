//! From the parts to a hash of all that each can reach.
//!
//! Items that lead to each other are described once, as a whole, so the work is linear.

use std::collections::HashMap;

use super::part::{Part, Reference, Streams};
use crate::code::Digest;
use crate::components::strongly_connected;
use crate::lower::VariableId;

#[derive(Clone, Default)]
pub(super) struct Hashed {
    pub exact: Digest,
    pub loose: Digest,
    /// In the order of their first use in what was hashed.
    pub captures: Vec<VariableId>,
    pub reads_markup: bool,
}

pub(super) fn hash_all(parts: &[Part]) -> Vec<Hashed> {
    let edges: Vec<Vec<usize>> = parts.iter().map(|part| part.items().collect()).collect();
    let mut graph = Graph { parts, hashed: vec![Hashed::default(); parts.len()] };
    for group in strongly_connected(&edges) {
        match group.is_cycle {
            true => graph.hash_cycle(group.members),
            false => graph.hash_alone(group.members[0]),
        }
    }
    graph.hashed
}

struct Graph<'a> {
    parts: &'a [Part],
    hashed: Vec<Hashed>,
}

/// Some items, with their blanks filled in.
#[derive(Default)]
struct Description {
    bytes: Streams,
    numbers: HashMap<VariableId, usize>,
    reads_markup: bool,
}

impl Description {
    fn variable(&mut self, variable: VariableId) {
        let next = self.numbers.len();
        self.bytes.number(*self.numbers.entry(variable).or_insert(next));
    }

    fn of(&self, part: &Part, [exact, loose]: [Digest; 2]) -> Hashed {
        let mut captures = part.captures.clone();
        // What no token can name has no blanks, and keeps its order.
        debug_assert!(
            part.references.is_empty()
                || captures.iter().all(|each| self.numbers.contains_key(each))
        );
        captures.sort_by_key(|variable| self.numbers.get(variable));
        Hashed { exact, loose, captures, reads_markup: self.reads_markup }
    }
}

impl Graph<'_> {
    fn hash_alone(&mut self, item: usize) {
        let description = self.describe(&[item], &HashMap::new());
        self.hashed[item] = description.of(&self.parts[item], description.bytes.hashed());
    }

    fn hash_cycle(&mut self, mut members: Vec<usize>) {
        members.sort();
        let (order, places) = self.walk(&members);
        let description = self.describe(&order, &places);
        let whole = description.bytes.hashed();
        for (place, &member) in order.iter().enumerate() {
            let mut bytes = Streams::default();
            bytes.letter(b'C');
            bytes.digests(whole);
            bytes.number(place);
            self.hashed[member] = description.of(&self.parts[member], bytes.hashed());
        }
        // By their places, two links that differ only in markup would seem distinct, and an edit
        // could exchange them. One that is inside another has the higher number, so it comes first.
        for &member in members.iter().rev() {
            if self.parts[member].name.is_none() {
                self.hash_alone(member);
            }
        }
    }

    /// The sorted `members`, breadth first from the one with the least name, and the place of each.
    fn walk(&self, members: &[usize]) -> (Vec<usize>, HashMap<usize, usize>) {
        let named =
            members.iter().filter_map(|&item| Some((self.parts[item].name.as_ref()?, item)));
        let first = named.min().map_or(members[0], |least| least.1);
        let (mut order, mut places) = (vec![first], HashMap::from([(first, 0)]));
        for done in 0..members.len() {
            for item in self.parts[order[done]].items() {
                if members.binary_search(&item).is_ok() && !places.contains_key(&item) {
                    places.insert(item, order.len());
                    order.push(item);
                }
            }
        }
        (order, places)
    }

    /// Whatever they refer to is in `places`, or has been hashed.
    fn describe(&self, items: &[usize], places: &HashMap<usize, usize>) -> Description {
        let mut out = Description::default();
        for part in items.iter().map(|&item| &self.parts[item]) {
            out.bytes.letter(b'I');
            out.bytes.digests(part.spelled.hashed());
            out.reads_markup |= part.reads_markup;
            for reference in &part.references {
                match *reference {
                    Reference::Variable(variable) => out.variable(variable),
                    Reference::Item(item) if let Some(&place) = places.get(&item) => {
                        out.bytes.number(place + 1)
                    }
                    Reference::Item(item) => {
                        let Hashed { exact, loose, captures, reads_markup } = &self.hashed[item];
                        out.bytes.number(0);
                        out.bytes.digests([*exact, *loose]);
                        captures.iter().for_each(|&variable| out.variable(variable));
                        out.reads_markup |= reads_markup;
                    }
                }
            }
        }
        out
    }
}
