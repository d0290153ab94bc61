//! What a body's callers see of its result.
//!
//! The constructors and closures stay, and so does each part that callers can name. Every other part
//! gets a new name, and so does each test that decides between two shapes. The *link* says how the
//! new names relate to the old, and the facts are then [restated](super::restate) through it. So a
//! summary is as large as its result, however much the body called.
//!
//! Widening is the same thing with less kept: alternatives are merged until finitely many are left.

use std::hash::BuildHasher;

use super::journal::Stop;
use super::prover::Prover;
use super::scope::Scope;
use crate::analysis::effects::caps::{
    CHOICE_SIZE, COMPUTED_ALTERNATIVES, OUTLINE_DEPTH, VARIANT_DEPTH,
};
use crate::analysis::effects::terms::{Condition, Form, Set, Table, Tag, Term, Terms, Traits};

pub(super) struct Outline<'s> {
    scope: &'s Scope,
    /// The new names, oldest first.
    pub names: Vec<Term>,
    pub link: Condition,
    /// A value, and the new name that it has on some paths.
    pub aliases: Vec<(Term, Term)>,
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

/// What is done with an alternative. Those that get the same are merged.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Treatment {
    Keep(Term),
    /// Its form is kept, and so many parts are outlined.
    Open(Form, usize),
    Name,
    /// It is named as some item of its list.
    Item,
    Page,
    Function,
    List,
}

type Arms = Vec<(Condition, Term)>;

impl<'s> Outline<'s> {
    pub fn new(scope: &'s Scope) -> Self {
        Outline {
            scope,
            names: Vec::new(),
            link: Condition::ALWAYS,
            aliases: Vec::new(),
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
        let groups = self.grouped(value, when, is_too_deep, scope);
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

    fn can_keep(&mut self, value: Term, scope: &Scope) -> bool {
        let measure = *self.terms.measure(value);
        let is_tested = measure.traits.has(Traits::CHOICE) || self.terms.form(value) == Form::If;
        let is_merged = Traits::CHOICE.or(Traits::SUMMED_UP).or(Traits::HEAD).or(Traits::ITEMS);
        !(measure.traits.has(Traits::PAGE)
            || (scope.detail.widens && measure.traits.has(is_merged))
            || (is_tested && measure.size > CHOICE_SIZE)
            || scope.hides(&mut self.terms, value))
    }

    fn grouped(
        &mut self,
        value: Term,
        when: Condition,
        is_too_deep: bool,
        scope: &Scope,
    ) -> Vec<(Treatment, Arms)> {
        let arms = self.terms.alternatives(value, when);
        let mut treatments: Vec<_> = arms.iter().map(|arm| self.treatment(arm.1, scope)).collect();
        let any = |wanted| treatments.contains(&wanted);
        let is_computed = |treatment: &Treatment| matches!(*treatment, Treatment::Keep(kept) if self.terms.is_computed(kept));
        let grows = arms.len() > 1 && any(Treatment::Open(Form::Built(Tag::Cons), 2));
        if any(Treatment::Page) {
            treatments.fill(Treatment::Page);
        } else if is_too_deep && !self.terms.has(value, Traits::FUNCTION) {
            treatments.fill(Treatment::Name);
        } else if scope.detail.widens && (any(Treatment::List) || grows) {
            treatments.fill(Treatment::List);
        } else if scope.detail.widens
            && (any(Treatment::Name)
                || treatments.iter().filter(|each| is_computed(each)).count()
                    > COMPUTED_ALTERNATIVES)
        {
            treatments
                .iter_mut()
                .filter(|each| is_computed(each))
                .for_each(|each| *each = Treatment::Name);
        }
        let (mut groups, mut places) = (Vec::<(Treatment, Arms)>::new(), Table::default());
        for (treatment, arm) in treatments.into_iter().zip(arms) {
            let place = *places.entry(treatment).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), || (treatment, Vec::new()));
            groups[place].1.push(arm);
        }
        // Any order will do that is the same in each round of a recursion. Locals are not.
        groups.sort_by_cached_key(|group| match group.0 {
            Treatment::Keep(kept) if self.terms.measure(kept).locals > 0 => 0,
            other => places.hasher().hash_one(other),
        });
        groups
    }

    fn treatment(&mut self, value: Term, scope: &Scope) -> Treatment {
        let (form, widens) = (self.terms.form(value), scope.detail.widens);
        let open = Treatment::Open(form, self.terms.parts(value).len());
        let measure = *self.terms.measure(value);
        match form {
            Form::Page | Form::Guard(_) if value != Term::SAFE_PAGE => Treatment::Page,
            Form::Function(_) if widens => Treatment::Function,
            Form::Items(_) if !self.can_keep(value, scope) => Treatment::List,
            Form::Built(Tag::Cons) if widens && measure.traits.has(Traits::FUNCTION) => {
                Treatment::List
            }
            Form::Built(Tag::Cons) if self.terms.spine(value).0.len() > OUTLINE_DEPTH / 2 => {
                Treatment::List
            }
            Form::Built(_) | Form::With(_) | Form::Closure(_) | Form::Function(_) => open,
            _ if self.can_keep(value, scope) => Treatment::Keep(value),
            Form::Append if self.terms.is_list(value) || measure.traits.has(Traits::RICH) => {
                Treatment::List
            }
            Form::Append if !widens && measure.operators <= scope.detail.operators => open,
            Form::REST if measure.tails > scope.detail.tails => Treatment::List,
            _ if !self.comes_from_outside(value, scope) => Treatment::Name,
            _ if self.list_of(value, scope).is_some() => Treatment::Item,
            _ => open,
        }
    }

    /// Whether it is reached by fields and items from something that callers can name.
    fn comes_from_outside(&mut self, mut value: Term, scope: &Scope) -> bool {
        loop {
            value = match self.terms.form(value) {
                _ if self.terms.measure(value).depth > scope.detail.depth => return false,
                Form::Part(..) | Form::Field(_) => self.terms.part(value, 0),
                _ if self.can_keep(value, scope) => return true,
                _ if let Some(list) = self.source_of(value) => list,
                _ => return false,
            }
        }
    }

    /// The list that a hidden value is to be some item of.
    fn list_of(&self, value: Term, scope: &Scope) -> Option<Term> {
        let is_far_down = self.terms.form(value) == Form::HEAD
            && (scope.detail.widens || self.terms.measure(value).tails > scope.detail.tails);
        let list = if is_far_down { self.terms.part(value, 0) } else { self.source_of(value)? };
        Some(scope.shortened(&self.terms, list))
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
            Treatment::Open(form, count) => {
                let is_variant = matches!(form, Form::Built(Tag::Variant(_)));
                let depth = depth + if is_variant { VARIANT_DEPTH } else { 1 };
                let parts = (0..count).map(|index| {
                    inner(self, depth, &|prover, value| prover.terms.part(value, index))
                });
                let parts: Vec<_> = parts.collect();
                return self.terms.rebuilt(form, &parts);
            }
            Treatment::Item => {
                let list = inner(self, depth + 1, &|prover, value| {
                    prover.list_of(value, scope).unwrap_or(value)
                });
                let name = self.item_of(list);
                return self.named(out, name, &arms);
            }
            Treatment::Name => {
                // Nothing will be known of the name, so the value must be safe whatever is done with it.
                let trail = self.journal.trail(Stop::Assumed(self.journal.at));
                arms.iter()
                    .for_each(|&(when, value)| self.demand_safe(Form::Use, value, when, trail));
                let is_step = |terms: &Terms, value| {
                    matches!(terms.form(value), Form::Binary(_) | Form::Append)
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
            let events: Vec<_> = self.frame.events().map(|fact| fact.claim).collect();
            let in_events: Set<_> = self.terms.walk(&events, |_, _| true).into_iter().collect();
            arms.retain(|arm| {
                worth(&self.terms, arm.1) || in_events.contains(&self.terms.plain(arm.1))
            });
        }
        arms
    }

    fn named(&mut self, out: &mut Outline, name: Term, arms: &Arms) -> Term {
        out.names.push(name);
        for &(when, value) in arms {
            let value = self.terms.plain(value);
            let equal = self.terms.stands_for(name, value);
            self.add_link(out, when, equal);
            out.aliases.push((value, name));
        }
        name
    }
}
