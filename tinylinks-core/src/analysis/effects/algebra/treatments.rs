//! Deciding what becomes of each value that a part of a result may be.
//!
//! Widening differs in one way: it merges more, until only finitely many results are left.

use super::prover::Prover;
use super::scope::Scope;
use crate::analysis::effects::caps::{CHOICE_SIZE, COMPUTED_ALTERNATIVES, OUTLINE_DEPTH};
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::{Condition, Tag, Term, TermKind, Traits};

/// What is done with an alternative. Those that get the same are merged.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Treatment {
    Keep(Term),
    /// Its kind is kept, and so many parts are outlined.
    Open(TermKind, usize),
    Name,
    /// It is named as some item of its list.
    Item,
    Page,
    Function,
    List,
}

pub(super) type Arms = Vec<(Condition, Term)>;

impl Prover<'_> {
    pub(super) fn can_keep(&mut self, value: Term, scope: &Scope) -> bool {
        let measure = *self.terms.measure(value);
        let is_tested =
            measure.traits.has(Traits::CHOICE) || self.terms.kind(value) == TermKind::If;
        let is_merged = Traits::CHOICE.or(Traits::SUMMED_UP).or(Traits::HEAD).or(Traits::ITEMS);
        !(measure.traits.has(Traits::PAGE)
            || (scope.detail.widens && measure.traits.has(is_merged))
            || (is_tested && measure.size > CHOICE_SIZE)
            || scope.hides(&mut self.terms, value))
    }

    pub(super) fn grouped(
        &mut self,
        value: Term,
        when: Condition,
        is_too_deep: bool,
        scope: &Scope,
    ) -> Vec<(Treatment, Arms)> {
        let arms = self.terms.alternatives(value, when);
        if let Some(treatment) = self.as_a_whole(value, &arms) {
            return vec![(treatment, vec![(when, value)])];
        }
        let mut treatments: Vec<_> = arms.iter().map(|arm| self.treatment(arm.1, scope)).collect();
        let any = |wanted| treatments.contains(&wanted);
        let is_computed = |treatment: &Treatment| matches!(*treatment, Treatment::Keep(kept) if self.terms.is_computed(kept));
        let grows = arms.len() > 1 && any(Treatment::Open(TermKind::Built(Tag::Cons), 2));
        if any(Treatment::Page) {
            for (treatment, arm) in treatments.iter_mut().zip(&arms) {
                if arm.1 == Term::SAFE_PAGE {
                    *treatment = Treatment::Page;
                }
            }
        } else if is_too_deep && !self.terms.has(value, Traits::FUNCTION) {
            treatments.fill(Treatment::Name);
        } else if scope.detail.widens && (any(Treatment::List) || grows) {
            let lists = self.terms.lists_among(arms.iter().map(|arm| arm.1));
            for (treatment, arm) in treatments.iter_mut().zip(&arms) {
                if lists.contains(&arm.1) {
                    *treatment = Treatment::List;
                }
            }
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
        groups.sort_by_key(|group| match group.0 {
            Treatment::Keep(kept) if self.terms.measure(kept).locals > 0 => None,
            other => Some(other),
        });
        groups
    }

    /// Opening choices inside choices multiplies them, so such a value may be better left shut.
    fn as_a_whole(&mut self, value: Term, arms: &Arms) -> Option<Treatment> {
        // An arm that extends another would give what they share two names.
        let extends = |arm: &(Condition, Term)| {
            matches!(self.terms.kind(arm.1), TermKind::Append { .. } | TermKind::Built(Tag::Cons))
        };
        let (may_extend, is_nested) = (arms.iter().any(extends), self.is_nested_choice(arms));
        if arms.len() < 2 || !(may_extend || is_nested) {
            return None;
        }
        let is_large = is_nested && self.terms.measure(value).size > CHOICE_SIZE;
        // Each turn of a recursion that builds a list of closures adds one more level of choices.
        let is_unrolled = is_nested && self.terms.has(value, Traits::FUNCTION);
        let erased = self.terms.erase_to_data(value);
        let is_in_event = self.terms_in_events().contains(&erased);
        let is_whole = is_large || is_unrolled || is_in_event;
        if is_whole && self.terms.is_list(value) {
            let lists = self.terms.lists_among(arms.iter().map(|arm| arm.1));
            return arms.iter().all(|arm| lists.contains(&arm.1)).then_some(Treatment::List);
        }
        let is_data = !self.terms.has(value, Traits::RICH)
            && (arms.iter().any(|arm| self.terms.is_computed(arm.1)) || is_in_event);
        (is_whole && is_data).then_some(Treatment::Name)
    }

    /// The frame's events, and all that is inside them.
    pub(super) fn terms_in_events(&mut self) -> Set<Term> {
        let events: Vec<_> = self.frame.events().map(|fact| fact.claim).collect();
        self.terms.walk(&events, &|_, _| true).into_iter().collect()
    }

    fn treatment(&mut self, value: Term, scope: &Scope) -> Treatment {
        let (kind, widens) = (self.terms.kind(value), scope.detail.widens);
        let open = Treatment::Open(kind, self.terms.parts(value).len());
        let measure = *self.terms.measure(value);
        match kind {
            TermKind::Page | TermKind::Guard(_) if value != Term::SAFE_PAGE => Treatment::Page,
            TermKind::Function(_) if widens => Treatment::Function,
            TermKind::Items(_) if !self.can_keep(value, scope) => Treatment::List,
            TermKind::Built(Tag::Cons) if widens && measure.traits.has(Traits::FUNCTION) => {
                Treatment::List
            }
            TermKind::Built(Tag::Cons) if self.terms.spine(value).0.len() > OUTLINE_DEPTH / 2 => {
                Treatment::List
            }
            TermKind::Built(_)
            | TermKind::With(_)
            | TermKind::Closure(_)
            | TermKind::Function(_) => open,
            _ if self.can_keep(value, scope) => Treatment::Keep(value),
            TermKind::Append { .. }
                if self.terms.is_list(value) || measure.traits.has(Traits::RICH) =>
            {
                Treatment::List
            }
            TermKind::Append { .. } if !widens && measure.operators <= scope.detail.operators => {
                open
            }
            TermKind::REST if measure.tails > scope.detail.tails => Treatment::List,
            _ if !self.comes_from_outside(value, scope) => Treatment::Name,
            _ if self.list_of(value, scope).is_some() => Treatment::Item,
            _ => open,
        }
    }

    /// Whether it is reached by fields and items from something that callers can name.
    fn comes_from_outside(&mut self, mut value: Term, scope: &Scope) -> bool {
        loop {
            value = match self.terms.kind(value) {
                _ if self.terms.measure(value).depth > scope.detail.depth => return false,
                TermKind::Part(..) | TermKind::Field(_) => self.terms.part(value, 0),
                _ if self.can_keep(value, scope) => return true,
                _ if let Some(list) = self.source_of(value) => list,
                _ => return false,
            }
        }
    }

    /// The list that a hidden value is to be some item of.
    pub(super) fn list_of(&self, value: Term, scope: &Scope) -> Option<Term> {
        let is_far_down = self.terms.kind(value) == TermKind::HEAD
            && (scope.detail.widens || self.terms.measure(value).tails > scope.detail.tails);
        let list = if is_far_down { self.terms.part(value, 0) } else { self.source_of(value)? };
        Some(scope.shortened(&self.terms, list))
    }
}
