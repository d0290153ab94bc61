//! Deciding what becomes of each value that a part of a result may be.
//!
//! Widening differs in one way: it merges more, until only finitely many results are left.

use super::prover::Prover;
use super::scope::Scope;
use crate::analysis::effects::caps::{CHOICE_SIZE, COMPUTED_ALTERNATIVES, OUTLINE_DEPTH};
use crate::analysis::effects::tables::Table;
use crate::analysis::effects::terms::{Condition, Likeness, Tag, Term, TermKind, Traits};

/// What is done with an alternative. Those that get the same are merged.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Treatment {
    Keep(Term),
    /// Its kind is kept, and its parts are outlined.
    Open(Likeness),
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

    /// A choice of tuples or records as one, if a list in them grows. Otherwise each round of a
    /// recursion would keep the one that it was given apart from those that it has added to.
    pub(super) fn as_accumulator(&mut self, value: Term) -> Term {
        if self.terms.kind(value) != TermKind::Choice {
            return value;
        }
        let is_record = |kind| {
            matches!(kind, TermKind::Built(Tag::Tuple(_) | Tag::Record(_)) | TermKind::With(_))
        };
        let mut records =
            self.terms.walk(&[value], &|kind, _| kind == TermKind::Choice || is_record(kind));
        records.retain(|&each| is_record(self.terms.kind(each)));
        let fields: Vec<_> =
            records.iter().flat_map(|&each| self.terms.parts(each)).copied().collect();
        let has_list = fields.into_iter().any(|field| self.terms.is_list(field));
        has_list.then(|| self.terms.as_one_record(value)).flatten().unwrap_or(value)
    }

    pub(super) fn grouped(
        &mut self,
        value: Term,
        when: Condition,
        is_too_deep: bool,
        scope: &Scope,
    ) -> Vec<(Treatment, Arms)> {
        let arms = self.terms.alternatives(value, when);
        if self.is_abbreviated_in_result(value, &arms) {
            let treatment =
                if self.terms.is_list(value) { Treatment::List } else { Treatment::Name };
            return vec![(treatment, vec![(when, value)])];
        }
        let mut treatments: Vec<_> = arms.iter().map(|arm| self.treatment(arm.1, scope)).collect();
        let any = |wanted| treatments.contains(&wanted);
        let is_computed = |treatment: &Treatment| matches!(*treatment, Treatment::Keep(kept) if self.terms.is_computed(kept));
        let grows = arms.len() > 1
            && treatments
                .iter()
                .any(|each| matches!(each, Treatment::Open(like) if like.kind == TermKind::CONS));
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
                if lists.contains(&arm.1) || self.frame.grown.contains(&arm.1) {
                    self.frame.grown.insert(arm.1);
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
            Treatment::Open(like) => Some(Treatment::Open(Likeness { shared: Term::UNIT, ..like })),
            other => Some(other),
        });
        let is_unmerged = |pair: &[(Treatment, Arms)]| {
            matches!((pair[0].0, pair[1].0), (Treatment::Open(one), Treatment::Open(other))
                if matches!(one.kind, TermKind::Closure(_)) && one.kind == other.kind)
        };
        self.unmerged += usize::from(scope.detail.widens && groups.windows(2).any(is_unmerged));
        groups
    }

    fn treatment(&mut self, value: Term, scope: &Scope) -> Treatment {
        let (kind, widens) = (self.terms.kind(value), scope.detail.widens);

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
            | TermKind::Function(_) => Treatment::Open(self.terms.likeness(value)),
            _ if self.can_keep(value, scope) => Treatment::Keep(value),
            TermKind::Append { .. }
                if self.terms.is_list(value) || measure.traits.has(Traits::RICH) =>
            {
                Treatment::List
            }
            TermKind::Append { .. } if !widens && measure.operators <= scope.detail.operators => {
                Treatment::Open(self.terms.likeness(value))
            }
            TermKind::REST if measure.tails > scope.detail.tails => Treatment::List,
            _ if !self.comes_from_outside(value, scope) => Treatment::Name,
            _ if self.list_of(value, scope).is_some() => Treatment::Item,
            _ => {
                let parts = self.terms.parts(value).len();
                Treatment::Open(Likeness { kind, parts, shared: self.origin(value, scope) })
            }
        }
    }

    /// A value that [comes from outside](Self::comes_from_outside), with the first item of a list in
    /// the place of any. Two fields that have one origin are of wholes that have one type.
    fn origin(&mut self, value: Term, scope: &Scope) -> Term {
        let (kind, whole) = match self.terms.kind(value) {
            _ if !self.terms.spend(1) => return value,
            TermKind::REST => return self.origin(self.terms.part(value, 0), scope),
            kind @ (TermKind::Part(..) | TermKind::Field(_)) => (kind, self.terms.part(value, 0)),
            _ if self.can_keep(value, scope) => return value,
            _ if let Some(list) = self.source_of(value) => (TermKind::HEAD, list),
            _ => return value,
        };
        let whole = self.origin(whole, scope);
        self.terms.intern(kind, &[whole])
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
