//! Questions about the shape of a term.

use super::kind::{Tag, Term, TermKind};
use super::measure::Traits;
use super::store::Terms;
use crate::analysis::effects::tables::Set;
use crate::code::Lifetime;

impl Terms<'_> {
    /// The locals in `roots` whose numbers are `first` or more.
    pub fn locals_from(&mut self, roots: &[Term], first: u32) -> Vec<Term> {
        if let [only] = *roots
            && self.measure(only).locals <= first
        {
            return Vec::new();
        }
        let mut found = self.walk(roots, &|_, measure| measure.locals > first);
        found.retain(|&term| matches!(self.kind(term), TermKind::Local { .. }));
        found
    }

    /// The parameters in `roots` and then the locals, each by its number.
    pub fn names(&mut self, roots: &[Term]) -> Vec<Term> {
        let mut names = self.walk(roots, &|_, measure| measure.traits.has(Traits::OPEN));
        names.retain(|&term| {
            matches!(self.kind(term), TermKind::Parameter(_) | TermKind::Local { .. })
        });
        // Each kind is interned in the order of its numbers.
        names.sort_by_key(|&name| (self.measure(name).locals, name));
        names
    }

    /// The first items of unknown lists in `term`, each after those inside it.
    pub fn heads(&mut self, term: Term) -> Vec<Term> {
        if !self.has(term, Traits::HEAD) {
            return Vec::new();
        }
        let mut heads = self.walk(&[term], &|_, measure| measure.traits.has(Traits::HEAD));
        heads.retain(|&inner| self.kind(inner) == TermKind::HEAD);
        heads.sort();
        heads
    }

    /// The outermost choice in `term`, if it has one.
    pub fn first_choice(&mut self, term: Term) -> Option<Term> {
        if !self.has(term, Traits::CHOICE) {
            return None;
        }
        let inside = self.walk(&[term], &|kind, measure| {
            kind != TermKind::If && measure.traits.has(Traits::CHOICE)
        });
        inside
            .into_iter()
            .find(|&inner| self.kind(inner) == TermKind::Choice && self.has(inner, Traits::OPEN))
    }

    /// Whether it has a name of a `wanted` kind.
    pub fn mentions(&mut self, term: Term, wanted: impl Fn(TermKind) -> bool) -> bool {
        let inside = self.walk(&[term], &|_, measure| measure.traits.has(Traits::OPEN));
        inside.into_iter().any(|inner| wanted(self.kind(inner)))
    }

    /// `part` has a name in it.
    pub fn contains(&mut self, whole: Term, part: Term) -> bool {
        whole >= part
            && self.walk(&[whole], &|_, measure| measure.traits.has(Traits::OPEN)).contains(&part)
    }

    /// What a goal or a fact about every item says of one.
    pub fn inmost(&self, mut claim: Term) -> Term {
        while self.kind(claim) == TermKind::Every {
            claim = self.part(claim, 2);
        }
        claim
    }

    /// How many lists a goal or a fact ranges over.
    pub fn quantifiers(&self, claim: Term) -> usize {
        if self.kind(claim) == TermKind::Every {
            1 + self.quantifiers(self.part(claim, 2))
        } else {
            0
        }
    }

    /// Whether a goal is an event whose values no caller can name.
    pub fn is_lost(&self, goal: Term) -> bool {
        matches!(self.parts(goal), &[only] if matches!(self.kind(only), TermKind::Lost(_)))
    }

    /// The values of an event as it is written, and its request if it ends with that.
    pub fn written_values(&self, event: Term) -> (&[Term], Option<Term>) {
        match (self.kind(event), self.parts(event)) {
            (TermKind::Event(predicate), [values @ .., request])
                if predicate.lifetime == Lifetime::Request =>
            {
                (values, Some(*request))
            }
            (_, values) => (values, None),
        }
    }

    /// The event that a goal is about.
    pub fn event_in(&mut self, goal: Term) -> Term {
        match self.kind(goal) {
            TermKind::Emits(predicate) | TermKind::InLink(predicate) => {
                self.with_kind(goal, TermKind::Event(predicate))
            }
            _ => goal,
        }
    }

    /// The parts of `term` under another kind.
    pub fn with_kind(&mut self, term: Term, kind: TermKind) -> Term {
        let parts = self.parts(term).to_vec();
        self.intern(kind, &parts)
    }

    /// The tuple or record that `value` is a field of, or else itself.
    pub fn holder(&self, value: Term) -> Term {
        match self.kind(value) {
            TermKind::Part(Tag::Tuple(_), _) | TermKind::Field(_) => self.part(value, 0),
            _ => value,
        }
    }

    /// The list that `list` is the rest of the rest of, and so on.
    pub fn whole_list(&self, mut list: Term) -> Term {
        while self.kind(list) == TermKind::REST {
            list = self.part(list, 0);
        }
        list
    }

    /// Whether it is a [`TermKind::Items`] that is made from no other list.
    pub fn draws_its_own(&self, list: Term) -> bool {
        matches!(self.kind(list), TermKind::Items(_)) && self.part(list, 1) == Term::UNIT
    }

    /// Whether it is plainly a list. `++` may also be of strings.
    pub fn is_list(&mut self, value: Term) -> bool {
        let is_list = |kind| {
            matches!(
                kind,
                TermKind::Built(Tag::Cons | Tag::Nil)
                    | TermKind::REST
                    | TermKind::Items(_)
                    | TermKind::Append { of_lists: true }
            )
        };
        let joined = self.walk(&[value], &|kind, _| {
            matches!(kind, TermKind::Append { .. } | TermKind::Choice) || is_list(kind)
        });
        joined.into_iter().any(|term| is_list(self.kind(term)))
    }

    /// Those of `values` that are plainly lists, with the lists that those are made of.
    pub fn lists_among(&mut self, values: impl Iterator<Item = Term>) -> Set<Term> {
        let mut pending: Vec<_> = values.filter(|&value| self.is_list(value)).collect();
        let mut lists = Set::default();
        while let Some(list) = pending.pop() {
            match self.kind(list) {
                _ if !lists.insert(list) || !self.spend(1) => {}
                TermKind::Append { .. } | TermKind::REST => pending.extend(self.parts(list)),
                TermKind::Built(Tag::Cons) => pending.push(self.part(list, 1)),
                TermKind::Choice => pending.extend(self.arms(list).iter().map(|arm| arm.1)),
                _ => {}
            }
        }
        lists
    }

    /// Whether it is a number, a text or an operator's result, of which there is no end.
    pub fn is_computed(&self, value: Term) -> bool {
        matches!(
            self.kind(value),
            TermKind::Int(_)
                | TermKind::Text(_)
                | TermKind::Unary(_)
                | TermKind::Binary(_)
                | TermKind::Append { .. }
        )
    }
}
