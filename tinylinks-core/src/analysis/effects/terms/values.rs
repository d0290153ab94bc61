//! Building values and taking them apart, in normal form.
//!
//! Taking apart what was just built gives the field back, and taking apart a choice gives a choice
//! of the parts. Only a part of a value that is not known stays as a [`TermKind::Part`].

use std::collections::BTreeMap;

use super::conditions::Condition;
use super::kind::{Tag, Term, TermKind};
use super::measure::Traits;
use super::store::{Memo, Terms};
use crate::analysis::effects::caps::FOLDED_LENGTH;
use crate::analysis::effects::tables::Table;
use crate::code::FieldId;

impl Terms<'_> {
    pub fn built(&mut self, tag: Tag, fields: &[Term]) -> Term {
        // `(p.0, p.1)` is `p`.
        if let (Tag::Tuple(_), Some(&first)) = (tag, fields.first())
            && let [whole] = *self.parts(first)
            && (0..).zip(fields).all(|(index, &field)| {
                self.kind(field) == TermKind::Part(tag, index) && self.part(field, 0) == whole
            })
        {
            return whole;
        }
        self.intern(TermKind::Built(tag), fields)
    }

    /// `items`, and then the list `rest`.
    pub fn list(&mut self, items: &[Term], rest: Term) -> Term {
        items.iter().rfold(rest, |rest, &item| self.built(Tag::Cons, &[item, rest]))
    }

    /// The items that a list is known to start with, and the rest of it.
    pub fn spine(&self, mut list: Term) -> (Vec<Term>, Term) {
        let mut items = Vec::new();
        while self.kind(list) == TermKind::Built(Tag::Cons) {
            items.push(self.part(list, 0));
            list = self.part(list, 1);
        }
        (items, list)
    }

    pub fn append(&mut self, left: Term, right: Term) -> Term {
        let (items, rest) = self.spine(left);
        match (self.kind(rest), self.kind(right)) {
            (_, TermKind::Built(Tag::Nil)) => left,
            (TermKind::Built(Tag::Nil), _) if items.len() <= FOLDED_LENGTH => {
                self.list(&items, right)
            }
            (TermKind::Text(a), TermKind::Text(b))
                if self.text_of(a).len() + self.text_of(b).len() <= FOLDED_LENGTH =>
            {
                self.text(&format!("{}{}", self.text_of(a), self.text_of(b)))
            }
            _ => self.intern(TermKind::Append { of_lists: false }, &[left, right]),
        }
    }

    /// `joined`, marked as a list if nothing else shows that it is one.
    pub fn as_list(&mut self, joined: Term) -> Term {
        if !matches!(self.kind(joined), TermKind::Append { .. }) || self.is_list(joined) {
            return joined;
        }
        self.with_kind(joined, TermKind::Append { of_lists: true })
    }

    /// The page whose holes hold `contents`.
    pub fn page(&mut self, contents: &[Term]) -> Term {
        let mut kept = contents.to_vec();
        kept.retain(|&content| self.has(content, Traits::CARRIES));
        kept.dedup();
        match *kept {
            [] => Term::SAFE_PAGE,
            [only] if matches!(self.kind(only), TermKind::Page | TermKind::Guard(_)) => only,
            _ => self.intern(TermKind::Page, &kept),
        }
    }

    /// The value of the one arm whose condition holds.
    pub fn choice(&mut self, arms: &[(Condition, Term)]) -> Term {
        if let [first, rest @ ..] = arms
            && rest.iter().all(|arm| arm.1 == first.1)
        {
            return first.1;
        }
        let (mut parts, mut places) = (Vec::<Term>::new(), Table::<Term, usize>::default());
        for &(taken, value) in arms.iter().filter(|arm| !arm.0.is_never()) {
            let place = *places.entry(value).or_insert(parts.len());
            match parts.get(place) {
                Some(&earlier) => parts[place] = self.or(Condition(earlier), taken).0,
                None => parts.extend([taken.0, value]),
            }
        }
        let values = || parts.iter().skip(1).step_by(2);
        if places.len() <= 1 {
            return values().next().copied().unwrap_or(Term::UNIT);
        }
        if places.contains_key(&Term::MISTAKE) {
            return Term::MISTAKE;
        }
        let is_bool =
            values().all(|&value| matches!(self.kind(value), TermKind::Bool(_) | TermKind::If));
        let choice = self.intern(TermKind::Choice, &parts);
        if is_bool {
            let truth = self.truth(choice);
            return self.value_of(truth);
        }
        choice
    }

    /// The values that `value` may be, none of them a choice, each with the condition for it.
    pub fn alternatives(&mut self, value: Term, when: Condition) -> Vec<(Condition, Term)> {
        if self.kind(value) != TermKind::Choice {
            return vec![(when, value)];
        }
        // From the newest down, so that a choice that is shared is opened once.
        let mut open = BTreeMap::from([(value, when)]);
        let mut found = Vec::new();
        while let Some((value, when)) = open.pop_last() {
            if self.kind(value) != TermKind::Choice {
                found.push((when, value));
                continue;
            }
            for (taken, inner) in self.arms(value) {
                self.reach(&mut open, inner, [when, taken]);
            }
        }
        found.reverse();
        found
    }

    /// Adds one more way to `part`, on which both conditions hold, to those that are still `open`.
    pub fn reach(&mut self, open: &mut BTreeMap<Term, Condition>, part: Term, way: [Condition; 2]) {
        let reached = self.and(way[0], way[1]);
        if !reached.is_never() && self.spend(1) {
            let before = open.get(&part).copied().unwrap_or(Condition::NEVER);
            open.insert(part, self.or(before, reached));
        }
    }

    /// `look`, which is what `kind` does, applied to each arm of a choice that has such a part.
    fn inside_arms(
        &mut self,
        kind: TermKind,
        choice: Term,
        look: impl Fn(&mut Self, Term) -> Term,
    ) -> Term {
        if let Some(&known) = self.memo.get(&Memo::Inside(kind, choice)) {
            return known;
        }
        let mut arms = self.arms(choice);
        arms.retain(|arm| match (kind, self.kind(arm.1)) {
            (TermKind::Part(wanted, _), TermKind::Built(tag)) => tag == wanted,
            _ => true,
        });
        let arms = self.changed_arms(arms, look);
        let result = self.choice(&arms);
        self.remember(Memo::Inside(kind, choice), result);
        result
    }

    /// Field `index` of a value that has the `tag`.
    ///
    /// The first item of a [`TermKind::Items`] is only named here. `algebra::outcomes` knows more of it.
    pub fn part_of(&mut self, whole: Term, tag: Tag, index: u32) -> Term {
        let kind = TermKind::Part(tag, index);
        match self.kind(whole) {
            TermKind::Mistake => whole,
            TermKind::Built(own) if own == tag => self.part(whole, index as usize),
            TermKind::Choice => {
                self.inside_arms(kind, whole, |terms, arm| terms.part_of(arm, tag, index))
            }
            // The name of its first item would not have that item's needs.
            TermKind::Items(_) if kind == TermKind::HEAD && !self.has(whole, Traits::CARRIES) => {
                self.part_of(self.part(whole, 0), tag, index)
            }
            items @ TermKind::Items(_) if kind == TermKind::REST => {
                let mut parts = self.parts(whole).to_vec();
                parts[0] = self.part_of(parts[0], tag, index);
                if !self.draws_its_own(whole) {
                    parts[1] = self.part_of(parts[1], tag, index);
                }
                self.intern(items, &parts)
            }
            TermKind::Append { .. } if tag == Tag::Cons && self.spend(1) => {
                let (left, right) = (self.part(whole, 0), self.part(whole, 1));
                let (has_left, mut ours) = (self.is(left, tag), self.part_of(left, tag, index));
                if index == 1 {
                    ours = self.append(ours, right);
                }
                let arms =
                    [(has_left, ours), (self.not(has_left), self.part_of(right, tag, index))];
                self.choice(&arms)
            }
            _ => self.unknown_part(kind, whole),
        }
    }

    /// A part that `whole` does not show. It keeps all that `whole` needs, unless no run has it.
    fn unknown_part(&mut self, kind: TermKind, mut whole: Term) -> Term {
        let is_of_its_type = match (kind, self.kind(whole)) {
            _ if !self.has(whole, Traits::RICH) => true,
            (TermKind::Part(wanted, _), TermKind::Built(tag)) => {
                whole = self.erase_to_data(whole);
                self.siblings(tag).iter().any(|sibling| sibling.0 == wanted)
            }
            (_, TermKind::Items(_)) => kind == TermKind::HEAD,
            (_, inner) => matches!(inner, TermKind::Part(..) | TermKind::Field(_)),
        };
        self.ensure(is_of_its_type, "a value is taken apart only as its type allows");
        self.intern(kind, &[whole])
    }

    pub fn field(&mut self, record: Term, field: FieldId) -> Term {
        match self.kind(record) {
            TermKind::Mistake => record,
            TermKind::Built(_) if let Some(index) = self.place_of(record, field) => {
                self.part(record, index)
            }
            TermKind::With(changed) if changed == field => self.part(record, 1),
            TermKind::With(_) => self.field(self.part(record, 0), field),
            TermKind::Choice => self
                .inside_arms(TermKind::Field(field), record, |terms, arm| terms.field(arm, field)),
            _ => self.unknown_part(TermKind::Field(field), record),
        }
    }

    fn place_of(&self, record: Term, field: FieldId) -> Option<usize> {
        let TermKind::Built(Tag::Record(id)) = self.kind(record) else { return None };
        self.code.record_fields(id).iter().position(|&own| own == field)
    }

    /// Changes are kept in the order of their fields, each once.
    pub fn with(&mut self, record: Term, field: FieldId, value: Term) -> Term {
        match self.kind(record) {
            TermKind::Mistake => record,
            TermKind::Built(tag) if let Some(index) = self.place_of(record, field) => {
                let mut fields = self.parts(record).to_vec();
                fields[index] = value;
                self.built(tag, &fields)
            }
            TermKind::With(changed) if changed == field => {
                self.with(self.part(record, 0), field, value)
            }
            TermKind::With(changed) if changed > field => {
                let inner = self.with(self.part(record, 0), field, value);
                self.intern(TermKind::With(changed), &[inner, self.part(record, 1)])
            }
            _ if self.kind(value) == TermKind::Field(field) && self.part(value, 0) == record => {
                record
            }
            _ => self.intern(TermKind::With(field), &[record, value]),
        }
    }

    /// The value whose constructor or truth `test` asks for.
    pub fn tested(&self, test: Term) -> Option<Term> {
        match self.kind(test) {
            TermKind::Equal | TermKind::Less => None,
            TermKind::Is(_) => Some(self.part(test, 0)),
            _ => Some(test),
        }
    }

    /// The constructors of a type that has this one, with the number of fields of each.
    fn siblings(&self, tag: Tag) -> Vec<(Tag, u32)> {
        match tag {
            Tag::Some | Tag::None => vec![(Tag::Some, 1), (Tag::None, 0)],
            Tag::Cons | Tag::Nil => vec![(Tag::Cons, 2), (Tag::Nil, 0)],
            Tag::Tuple(fields) => vec![(tag, fields)],
            Tag::Record(id) => vec![(tag, self.code.record_fields(id).len() as u32)],
            Tag::Variant(id) => {
                let siblings = self.code.variants_like(id);
                siblings.map(|(sibling, fields)| (Tag::Variant(sibling), fields as u32)).collect()
            }
        }
    }

    /// As [`Terms::part_of`], but also of a record, whose fields go by their names.
    pub fn nth_field(&mut self, whole: Term, tag: Tag, index: u32) -> Term {
        match tag {
            Tag::Record(id) => self.field(whole, self.code.record_fields(id)[index as usize]),
            _ => self.part_of(whole, tag, index),
        }
    }

    /// Each way in which `value`, whose type has the `tag`, may have been built from its own parts.
    pub fn constructions_of(&mut self, value: Term, tag: Tag) -> Vec<Term> {
        let constructions = self.siblings(tag).into_iter().map(|(tag, count)| {
            let fields = (0..count).map(|index| self.nth_field(value, tag, index));
            let fields: Vec<_> = fields.collect();
            self.built(tag, &fields)
        });
        constructions.collect()
    }

    /// That `value`, whose type has the `tag`, was built with it.
    ///
    /// The last of a family has no test, so the cases of a `switch` exclude each other and cover all.
    pub fn is(&mut self, value: Term, tag: Tag) -> Condition {
        let memo = Memo::Inside(TermKind::Is(tag), value);
        let result = match self.kind(value) {
            _ if matches!(tag, Tag::Tuple(_) | Tag::Record(_)) => return Condition::ALWAYS,
            TermKind::Built(own) => return Condition::of(own == tag),
            TermKind::Items(_) => return self.is(self.part(value, 0), tag),
            _ if let Some(&known) = self.memo.get(&memo) => return Condition(known),
            TermKind::Choice => self.in_any_arm(value, |terms, arm| terms.is(arm, tag)),
            // Nothing is remembered once the fuel is spent, and the sides may be shared.
            TermKind::Append { .. } if !self.spend(1) => return Condition::NEVER,
            TermKind::Append { .. } => {
                let [left, right] = [0, 1].map(|side| self.is(self.part(value, side), tag));
                if tag == Tag::Cons { self.or(left, right) } else { self.and(left, right) }
            }
            _ if self.has(value, Traits::RICH) => {
                let erased = self.erase_to_data(value);
                self.is(erased, tag)
            }
            _ => self.is_by_tests(value, tag),
        };
        self.remember(memo, result.0);
        result
    }

    /// That the test for `tag` holds of a value that is not known, and none of those before it.
    fn is_by_tests(&mut self, value: Term, tag: Tag) -> Condition {
        let family = self.siblings(tag);
        let place = family.iter().position(|sibling| sibling.0 == tag).unwrap_or_default();
        // A `switch` asks for each in turn, and would otherwise go through all the others again.
        let known = (0..=place).rev().find_map(|earlier| {
            Some((earlier, Condition(*self.memo.get(&Memo::NoneBefore(family[earlier].0, value))?)))
        });
        let (start, mut none_before) = known.unwrap_or((0, Condition::ALWAYS));
        for &(sibling, _) in &family[start..place] {
            let test = self.intern(TermKind::Is(sibling), &[value]);
            let holds = self.test(test);
            none_before = self.unless(none_before, holds);
        }
        self.remember(Memo::NoneBefore(tag, value), none_before.0);
        if place + 1 == family.len() {
            return none_before;
        }
        let test = self.intern(TermKind::Is(tag), &[value]);
        let holds = self.test(test);
        self.and(none_before, holds)
    }
}
