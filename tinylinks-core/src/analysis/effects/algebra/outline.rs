//! What a body's callers see of its result.
//!
//! The constructors and closures stay, and so does each part that callers can name. Every other part
//! gets a new name, and so does each test that decides between two shapes. The *link* says how the
//! new names relate to the old, and the facts are then [restated](super::restate) through it. So a
//! summary is as large as its result, however much the body called.

use super::frame::Abbreviation;
use super::prover::Prover;
use super::scope::Scope;
use super::treatments::{Arms, Treatment};
use crate::analysis::effects::caps::{OUTLINE_DEPTH, VARIANT_DEPTH};
use crate::analysis::effects::tables::Table;
use crate::analysis::effects::terms::{Condition, Likeness, Tag, Term, TermKind, Terms};

pub(super) struct Outline<'s> {
    scope: &'s Scope,
    /// The new names, oldest first.
    pub names: Vec<Term>,
    pub link: Condition,
    /// The values that are linked to new names.
    pub aliases: Vec<Abbreviation>,
    pub abbreviations: Vec<Abbreviation>,
    pub holes: Vec<Hole>,
    done: Table<(Term, Condition), Term>,
}

/// A part that is to be a summary of its own, once all the names that it may use are known.
pub(super) struct Hole {
    /// What stands for it until then.
    pub place: Term,
    pub kind: Nested,
    pub value: Term,
    pub when: Condition,
    pub depth: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Nested {
    Page,
    Function,
    /// With its name.
    List(Term),
}

impl<'s> Outline<'s> {
    pub fn new(scope: &'s Scope) -> Self {
        Outline {
            scope,
            names: Vec::new(),
            link: Condition::ALWAYS,
            aliases: Vec::new(),
            abbreviations: Vec::new(),
            holes: Vec::new(),
            done: Table::default(),
        }
    }
}

impl Prover<'_> {
    /// `value`, which is `depth` below the top of the result wherever `when` holds.
    pub(super) fn outline(
        &mut self,
        out: &mut Outline,
        value: Term,
        when: Condition,
        depth: usize,
    ) -> Term {
        let scope = out.scope;
        if self.terms.parts(value).is_empty() && self.can_keep(value, scope) {
            return value;
        }
        let is_too_deep =
            depth >= if scope.detail.widens { scope.detail.depth.into() } else { OUTLINE_DEPTH };
        if (self.can_keep(value, scope) && !(is_too_deep && scope.detail.widens))
            || !self.terms.spend(4)
        {
            return value;
        }
        if let Some(&known) = out.done.get(&(value, when)) {
            return known;
        }
        let whole = if scope.detail.widens { self.as_accumulator(value) } else { value };
        let groups = self.grouped(whole, when, is_too_deep, scope);
        if scope.detail.widens {
            // The coins of a draw say so too, but only by definitions that may be too costly to use.
            let alternatives = groups.iter().flat_map(|group| &group.1);
            let is_one = alternatives.fold(Condition::NEVER, |any, arm| self.terms.or(any, arm.0));
            self.add_link(out, when, is_one);
        }
        let (count, mut remaining, mut arms) = (groups.len(), Condition::ALWAYS, Vec::new());
        for (index, (treatment, group)) in groups.into_iter().enumerate() {
            let reached = group.iter().fold(Condition::NEVER, |any, arm| self.terms.or(any, arm.0));
            let mut taken = remaining;
            if index + 1 < count {
                let selector = self.terms.fresh();
                let selects = self.terms.test(selector);
                let agrees = self.terms.agreement(selects, reached);
                out.names.push(selector);
                self.add_link(out, when, agrees);
                (taken, remaining) =
                    (self.terms.and(remaining, selects), self.terms.unless(remaining, selects));
            }
            arms.push((taken, self.merged(out, treatment, group, reached, depth)));
        }
        let outlined = self.terms.choice(&arms);
        out.done.insert((value, when), outlined);
        outlined
    }

    fn add_link(&mut self, out: &mut Outline, on: Condition, truth: Condition) {
        let link = self.terms.implication(on, truth);
        out.link = self.terms.and(out.link, link);
    }

    /// One value for alternatives that have the same treatment, and of which one is `reached`.
    fn merged(
        &mut self,
        out: &mut Outline,
        treatment: Treatment,
        arms: Arms,
        reached: Condition,
        depth: usize,
    ) -> Term {
        let scope = out.scope;
        let mut inner = |prover: &mut Self, depth, pick: &dyn Fn(&Self, Term) -> Term| {
            let arms: Arms =
                arms.iter().map(|&(when, value)| (when, pick(prover, value))).collect();
            let value = prover.terms.choice(&arms);
            prover.outline(out, value, reached, depth)
        };
        let kind = match treatment {
            Treatment::Keep(value) => return value,
            Treatment::Open(Likeness { kind, parts: count, .. }) => {
                let is_variant = matches!(kind, TermKind::Built(Tag::Variant(_)));
                let depth = depth + if is_variant { VARIANT_DEPTH } else { 1 };
                let parts = (0..count).map(|index| {
                    inner(self, depth, &|prover, value| prover.terms.part(value, index))
                });
                let parts: Vec<_> = parts.collect();
                return self.terms.rebuilt(kind, &parts);
            }
            Treatment::Item => {
                let list = inner(self, depth + 1, &|prover, value| {
                    prover.list_of(value, scope).unwrap_or(value)
                });
                let (name, has_items) = (self.item_of(list), self.terms.is(list, Tag::Cons));
                self.add_link(out, reached, has_items);
                return self.named(out, name, &arms);
            }
            Treatment::Name => {
                arms.iter().for_each(|&(when, value)| self.demand_before_naming(value, when));
                let is_step = |terms: &Terms, value| {
                    matches!(terms.kind(value), TermKind::Binary(_) | TermKind::Append { .. })
                };
                let arms = self
                    .linked(arms, |terms, value| !(scope.detail.widens && is_step(terms, value)));
                let name = self.terms.fresh();
                return self.named(out, name, &arms);
            }
            Treatment::Page => Nested::Page,
            Treatment::Function => Nested::Function,
            Treatment::List => {
                let name = self.terms.fresh();
                for &(when, list) in &arms {
                    let [ours, theirs] = [name, list].map(|list| self.terms.is(list, Tag::Cons));
                    let agree = self.terms.agreement(ours, theirs);
                    self.add_link(out, when, agree);
                }
                // Its items say the rest, unless an event is about the list as a whole.
                let whole = self.linked(arms.clone(), |terms, list| !terms.is_constructed(list));
                Nested::List(self.named(out, name, &whole))
            }
        };
        let (place, value) = (self.terms.fresh_carrying(true), self.terms.choice(&arms));
        out.holes.push(Hole { place, kind, value, when: reached, depth: depth + 1 });
        place
    }

    /// The alternatives that a name is to be linked to: those that are `worth` it, or that an event is about.
    fn linked(&mut self, mut arms: Arms, worth: impl Fn(&Terms, Term) -> bool) -> Arms {
        if !arms.iter().all(|arm| worth(&self.terms, arm.1)) {
            let in_events = self.terms_in_events();
            arms.retain(|arm| {
                worth(&self.terms, arm.1) || in_events.contains(&self.terms.erase_to_data(arm.1))
            });
        }
        arms
    }

    fn named(&mut self, out: &mut Outline, name: Term, arms: &Arms) -> Term {
        out.names.push(name);
        for &(when, value) in arms {
            let value = self.terms.erase_to_data(value);
            match self.tie(name, value, when) {
                Some(equal) => {
                    self.add_link(out, when, equal);
                    out.aliases.push(Abbreviation { value, name, when });
                }
                None => out.abbreviations.push(Abbreviation { value, name, when }),
            }
        }
        name
    }
}
