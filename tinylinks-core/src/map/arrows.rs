//! The arrows that leave routes, links and forms, and which of them are drawn.
//!
//! A menu joins every page to every other, and nobody can read that. So some arrows are folded into
//! one that says at least as much. A folded arrow stays in the text as a comment, for diffs to show.

use std::collections::{BTreeMap, BTreeSet};

use super::node::{Node, Sort};
use super::places::Places;
use super::policy::Policy;
use crate::flow::{Lead, Reach};

/// A node takes this many arrows of one kind. With more, it takes one from [`Node::MANY`].
pub(super) const MOST_ARROWS: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arrow<'a> {
    pub from: Node<'a>,
    pub to: Node<'a>,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Shows,
    /// To a link or a form that can do again what the page does.
    ShowsAndReturns,
    Redirects,
    /// To a guard.
    Reaches,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Showing {
    Drawn,
    Folded,
}

pub(super) type Arrows<'a> = BTreeMap<Arrow<'a>, Showing>;

/// With no `reach`, every guard is taken to be within anyone's.
pub(super) fn of<'a>(places: &'a Places, policy: &'a Policy, reach: Option<&Reach>) -> Arrows<'a> {
    let mut exact = BTreeSet::new();
    if let Some(reach) = reach {
        for &(handler, function) in &reach.runs {
            for to in policy.guards_in(function) {
                exact.insert(Arrow { from: places.node(handler), to, kind: Kind::Reaches });
            }
        }
        for &(handler, lead) in &reach.leads {
            let (kind, to) = match lead {
                Lead::Shows(to) => (Kind::Shows, places.node(to)),
                Lead::RedirectsTo(to) => (Kind::Redirects, places.node(to)),
                Lead::RedirectsAnywhere => (Kind::Redirects, Node::ANYWHERE),
                Lead::RedirectsAway => (Kind::Redirects, Node::AWAY),
            };
            exact.insert(Arrow { from: places.node(handler), to, kind });
        }
    }
    let reached: BTreeSet<_> = exact.iter().map(|arrow| arrow.to).collect();
    let from = if reach.is_some() { Node::NOBODY } else { Node::ANYONE };
    for to in policy.guards().filter(|guard| !reached.contains(guard)) {
        exact.insert(Arrow { from, to, kind: Kind::Reaches });
    }
    let mut arrows = exact.iter().map(|&arrow| (arrow, Showing::Drawn)).collect();
    fold_returns(&Vec::from_iter(exact), &mut arrows);
    fold_crowds(&mut arrows);
    arrows
}

/// A form that can show itself, as after a mistake, would repeat the arrows of its route.
fn fold_returns<'a>(exact: &[Arrow<'a>], arrows: &mut Arrows<'a>) {
    let exists = |from, to, kind| exact.binary_search(&Arrow { from, to, kind }).is_ok();
    let mut pages = BTreeMap::<_, Vec<_>>::new();
    for &Arrow { from, to, kind } in exact {
        let is_offer = (from.sort, kind, to.sort) == (Sort::Entrance, Kind::Shows, Sort::Sealed);
        if is_offer && exists(to, to, kind) {
            pages.entry(to).or_default().push(from);
        }
    }
    pages.retain(|_, pages| pages.len() <= MOST_ARROWS);
    for arrow in exact {
        let Some(pages) = pages.get(&arrow.from) else { continue };
        if pages.iter().any(|&page| exists(page, arrow.to, arrow.kind)) {
            arrows.insert(*arrow, Showing::Folded);
        }
    }
    for (to, pages) in pages {
        for from in pages {
            arrows.remove(&Arrow { from, to, kind: Kind::Shows });
            arrows.insert(Arrow { from, to, kind: Kind::ShowsAndReturns }, Showing::Drawn);
        }
    }
}

fn fold_crowds(arrows: &mut Arrows) {
    let mut crowds = BTreeMap::<_, Vec<_>>::new();
    for (arrow, showing) in arrows.iter_mut().filter(|entry| *entry.1 == Showing::Drawn) {
        crowds.entry(Arrow { from: Node::MANY, ..*arrow }).or_default().push(showing);
    }
    let mut instead = Vec::new();
    for (arrow, crowd) in crowds.into_iter().filter(|entry| entry.1.len() > MOST_ARROWS) {
        crowd.into_iter().for_each(|showing| *showing = Showing::Folded);
        instead.push((arrow, Showing::Drawn));
    }
    arrows.extend(instead);
}
