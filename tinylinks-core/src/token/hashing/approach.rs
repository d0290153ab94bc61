//! A hash of the way to each item: all the code that runs before a visitor is shown it.
//!
//! Without its markup, `href(<p>"Bye"</p>)` is like any other link to some words. What tells it from
//! one that only an admin is shown is the function that it is in, and the guards on the way there.

use super::graph::hash_all;
use super::part::{Part, Reference};
use crate::code::{Digest, FunctionKind};
use crate::components::strongly_connected;
use crate::lower::Lowered;
use crate::token::fingerprint::sip_hash;
use crate::token::wire::write_bytes;

pub(super) fn approaches(lowered: &Lowered, parts: &[Part]) -> Vec<Digest> {
    let what_runs: Vec<_> = (0..parts.len()).map(|item| what_runs(lowered, parts, item)).collect();
    // Each starts with what the item runs, and gets the approach of each item that mentions it.
    let mut inputs: Vec<_> = hash_all(&what_runs).iter().map(|each| vec![each.loose]).collect();
    let edges: Vec<Vec<usize>> = parts.iter().map(|part| part.items().collect()).collect();
    let mut approaches = vec![Digest::default(); parts.len()];
    for group in strongly_connected(&edges).iter().rev() {
        let approach = hash_set(group.members.iter().flat_map(|&item| inputs[item].clone()));
        for &member in &group.members {
            approaches[member] = approach;
            edges[member].iter().for_each(|&item| inputs[item].push(approach));
        }
    }
    approaches
}

/// The body of a link or a form does not run when it is made, so an edit of one spares its neighbours.
fn what_runs(lowered: &Lowered, parts: &[Part], item: usize) -> Part {
    let Part { name, spelled, references, .. } = &parts[item];
    let is_put_off = |item: usize| {
        lowered.code.functions.get(item).is_some_and(|each| each.kind != FunctionKind::Fun)
    };
    let mut part = Part { name: name.clone(), references: references.clone(), ..Part::default() };
    part.references.retain(|each| !matches!(*each, Reference::Item(item) if is_put_off(item)));
    part.spelled.loose.clone_from(&spelled.loose);
    // Middleware can guard a path.
    if let Some(route) = lowered.sources.get(item).and_then(|source| source.route) {
        write_bytes(lowered.code.route(route).path().as_bytes(), &mut part.spelled.loose);
    }
    part
}

/// Neither order nor repeats count.
pub(super) fn hash_set(digests: impl IntoIterator<Item = Digest>) -> Digest {
    let mut digests: Vec<_> = digests.into_iter().map(|digest| digest.0).collect();
    digests.sort_unstable();
    digests.dedup();
    Digest(sip_hash(digests.as_flattened()).as_bytes())
}
