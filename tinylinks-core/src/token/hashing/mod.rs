//! Names each closure of a program with routes by the source that it can reach.
//!
//! The program is cut into *items*: closures, functions, externs, types, predicates and routes.
//! Each is first spelled out alone, as a [`Part`], with a blank for each variable and each other
//! item. [`graph`] then fills in the blanks. Two closures that end up with one hash are the same
//! code, and take their captures in the same order.

mod declared_types;
mod graph;
mod items;
mod part;
mod spelling;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use super::captures::order_captures;
use crate::code::{ClosureName, Digest, Function};
use crate::lower::Lowered;
use crate::syntax::ast::Program;
use crate::syntax::tokens::Token;
use graph::Hashed;
use items::Items;

/// Gives the code its names, and puts its captures in their order. The program has had no errors.
pub(crate) fn name_closures(lowered: &mut Lowered, tree: &Program, tokens: &[Token]) {
    let Some(notes) = lowered.notes.take() else { return };
    let parts = Items::new(lowered, tree, tokens, notes).parts();
    let mut hashed = graph::hash_all(&parts);
    hashed.truncate(lowered.code.functions.len());
    order_captures(lowered, hashed.iter().map(|each| &each.captures));
    lowered.code.names = names(&lowered.code.functions, &hashed);
}

fn names(functions: &[Function], hashed: &[Hashed]) -> Vec<Option<ClosureName>> {
    let sealable = || {
        let all = functions.iter().zip(hashed);
        all.map(|(function, hashed)| (function.key != Function::NO_KEY).then_some(hashed))
    };
    // For each loose hash, the one exact hash that goes with it. Copies of one closure are no rivals.
    let mut only: HashMap<Digest, Option<Digest>> = HashMap::new();
    for Hashed { exact, loose, .. } in sealable().flatten() {
        only.entry(*loose).or_insert(Some(*exact)).take_if(|other| other != exact);
    }
    let name = |&Hashed { exact, loose, reads_markup, .. }: &Hashed| {
        let serves = !reads_markup && only[&loose].is_some();
        ClosureName { exact, loose: serves.then_some(loose), reads_markup }
    };
    sealable().map(|hashed| hashed.map(name)).collect()
}
