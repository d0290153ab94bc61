//! Names each closure of a program with routes by the source that it can reach.
//!
//! The program is cut into *items*: closures, functions, externs, types, predicates and routes.
//! Each is first spelled out alone, as a [`Part`], with a blank for each variable and each other
//! item. [`graph`] then fills in the blanks. Two closures that end up with one hash are the same
//! code, and take their captures in the same order.

mod approach;
mod declared_types;
mod graph;
mod items;
mod part;
mod spelling;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use super::captures::order_captures;
use super::unhashed::Numbering;
use crate::code::{ClosureName, Digest, Function, Loose};
use crate::lower::Lowered;
use crate::syntax::ast::Program;
use crate::syntax::tokens::Token;
use approach::{approaches, hash_set};
use graph::Hashed;
use items::Items;

/// Gives the code its names, and puts its captures in their order. The program has had no errors.
pub(crate) fn name_closures(
    lowered: &mut Lowered,
    tree: &Program,
    tokens: &[Token],
    numbering: &Numbering,
) {
    let Some(notes) = lowered.notes.take() else { return };
    let parts = Items::new(lowered, tree, tokens, numbering, notes).parts();
    let mut hashed = graph::hash_all(&parts);
    hashed.truncate(lowered.code.functions.len());
    order_captures(lowered, hashed.iter().map(|each| &each.captures));
    lowered.code.names = names(&lowered.code.functions, &hashed, &approaches(lowered, &parts));
}

fn names(
    functions: &[Function],
    hashed: &[Hashed],
    approaches: &[Digest],
) -> Vec<Option<ClosureName>> {
    let is_sealable = |index: &usize| functions[*index].key != Function::NO_KEY;
    let mut alike: HashMap<Digest, Vec<usize>> = HashMap::new();
    for index in (0..functions.len()).filter(is_sealable) {
        alike.entry(hashed[index].loose).or_default().push(index);
    }
    let mut names = vec![None; functions.len()];
    for (body, closures) in alike {
        // Copies of one closure are no rivals. A token can open as any of them, so they share a name.
        let are_copies =
            closures.iter().all(|&each| hashed[each].exact == hashed[closures[0]].exact);
        let placed = hash_set(closures.iter().map(|&each| approaches[each]).chain([body]));
        for index in closures {
            let Hashed { exact, reads_markup, .. } = hashed[index];
            let loose = (are_copies && !reads_markup).then_some(Loose { placed, body });
            names[index] = Some(ClosureName { exact, loose, reads_markup });
        }
    }
    names
}
