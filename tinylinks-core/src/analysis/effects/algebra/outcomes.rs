//! Getting a value together with its facts: the result of a summary, or an item of a list.
//!
//! An item is never a term of its list, such as "the item of `names`", since two items of one list
//! are not one value. It is *drawn*: each draw makes new locals, which stand for any item at all.

use std::collections::BTreeMap;

use super::frame::Head;
use super::prover::Prover;
use super::summary::{Closed, Fact, Summary};
use crate::analysis::effects::terms::{Condition, Substitution, Tag, Term, TermKind, Traits};

enum Stock {
    Item(Term),
    /// One whose items are not known one by one.
    List(Term),
}

impl Prover<'_> {
    /// A term of a summary, as this frame knows it.
    pub(super) fn instantiate(&mut self, term: Term, substitution: &mut Substitution) -> Term {
        if self.terms.has(term, Traits::HEAD) {
            for head in self.terms.heads(term) {
                let list = self.terms.rewrite(self.terms.part(head, 0), substitution);
                if !substitution.has(head) && !self.terms.has(list, Traits::ITEM) {
                    substitution.insert(head, self.head(list));
                }
            }
        }
        self.terms.rewrite(term, substitution)
    }

    /// That both `outer` and a summary's condition hold.
    pub(super) fn and_instance(
        &mut self,
        outer: Condition,
        condition: Condition,
        substitution: &mut Substitution,
    ) -> Condition {
        if condition.is_always() {
            return outer;
        }
        let value = self.instantiate(condition.term(), substitution);
        let condition = self.terms.truth(value);
        self.terms.and(outer, condition)
    }

    /// Goes on past a call whose needs have been demanded, and gives its result.
    pub fn return_from(&mut self, call: &Closed) -> Term {
        let entry = self.summaries.get(call.id);
        let mut substitution = self.binding(&call.arguments);
        self.frame.path = self.and_instance(self.frame.path, entry.reaches, &mut substitution);
        if self.frame.path.is_never() {
            return Term::UNIT;
        }
        let (first, on) = (self.terms.next_local(), self.frame.path);
        let result = self.outcome(&entry.summary, &call.arguments, &mut substitution, on);
        if entry.summary.returns != entry.reaches {
            let returns =
                self.and_instance(Condition::ALWAYS, entry.summary.returns, &mut substitution);
            // A result that is drawn from a written list may be no new local.
            if self.terms.measure(returns.term()).locals <= first {
                self.frame.path = self.terms.and(on, returns);
            }
            self.define(first, on, returns);
        }
        result
    }

    /// Names the results of a summary that has returned wherever `on` holds, and learns its facts.
    fn outcome(
        &mut self,
        summary: &Summary,
        arguments: &[Term],
        substitution: &mut Substitution,
        on: Condition,
    ) -> Term {
        let is_skimmed = summary.is_skimmed
            || arguments.iter().any(|&each| self.terms.has(each, Traits::SKIMMED));
        for (index, source) in (0..).zip(&summary.results) {
            let value = match *source {
                Some(list) => {
                    let list = self.instantiate(list, substitution);
                    self.draw(list, Condition::ALWAYS)
                }
                None if is_skimmed => self.terms.local(Traits::SKIMMED),
                None => self.terms.fresh(),
            };
            substitution.insert(self.terms.intern(TermKind::Result(index), &[]), value);
        }
        for fact in &summary.gives {
            let when = self.and_instance(on, fact.when, substitution);
            let claim = self.instantiate(fact.claim, substitution);
            self.learn(claim, when);
        }
        self.note_dropped(summary);
        self.instantiate(summary.result, substitution)
    }

    pub(super) fn note_dropped(&mut self, summary: &Summary) {
        for &predicate in &summary.dropped {
            self.frame.dropped.push(predicate);
            self.journal.dropped.push((self.journal.record, predicate, self.journal.at));
        }
    }

    /// The first item of a list, if it has one.
    pub fn head(&mut self, list: Term) -> Term {
        match self.terms.kind(list) {
            TermKind::Choice | TermKind::Append { .. } if self.terms.spend(1) => {
                let mut arms = self.first_lists(list);
                arms.iter_mut().for_each(|arm| arm.1 = self.head(arm.1));
                self.terms.choice(&arms)
            }
            TermKind::Built(_) | TermKind::Mistake => self.terms.part_of(list, Tag::Cons, 0),
            _ => {
                let name = self.terms.erase_to_data(list);
                self.frame.head_of(list).unwrap_or_else(|| {
                    let head = self.terms.part_of(name, Tag::Cons, 0);
                    self.note_item(name, head);
                    let item = self.described(list, Some(head));
                    self.frame.heads.push(Head { name, list, item });
                    item
                })
            }
        }
    }

    /// The lists that the first item of a choice or of `++` may be the first of.
    fn first_lists(&mut self, list: Term) -> Vec<(Condition, Term)> {
        let mut arms = match (self.terms.kind(list), self.terms.parts(list)) {
            (TermKind::Append { .. }, &[left, right]) => {
                let has_left = self.terms.is(left, Tag::Cons);
                vec![(has_left, left), (self.terms.not(has_left), right)]
            }
            _ => self.terms.alternatives(list, Condition::ALWAYS),
        };
        arms.retain(|arm| !arm.0.is_never() && self.terms.kind(arm.1) != TermKind::Built(Tag::Nil));
        arms
    }

    /// A test that can go either way.
    pub fn coin(&mut self) -> Condition {
        let coin = self.terms.fresh();
        self.terms.test(coin)
    }

    /// Any item of a list, if it has one. Lists that `context` makes equal share their items.
    pub fn draw(&mut self, list: Term, context: Condition) -> Term {
        if list == Term::MISTAKE {
            return list;
        }
        let (mut arms, mut remaining) = (self.stock(list), Condition::ALWAYS);
        let (mut drawn, first) = (Vec::new(), self.terms.next_local());
        // Not the list's own test for items, which may hold on a path where there is no such list.
        let has_items = arms.iter().fold(Condition::NEVER, |any, arm| self.terms.or(any, arm.0));
        while let Some((is_there, stock)) = arms.pop() {
            let coin = if arms.is_empty() { Condition::ALWAYS } else { self.coin() };
            let is_picked = self.terms.and(remaining, coin);
            remaining = self.terms.unless(remaining, coin);
            let item = match stock {
                Stock::Item(item) => item,
                Stock::List(list) => self.draw_unknown(list, context),
            };
            drawn.push((self.terms.and(is_picked, is_there), item));
        }
        if drawn.len() > 1 {
            // The coins fall on something that is there.
            let is_valid =
                drawn.iter().fold(Condition::NEVER, |any, arm| self.terms.or(any, arm.0));
            self.define(first, has_items, is_valid);
        }
        if drawn.is_empty() { self.terms.fresh() } else { self.terms.choice(&drawn) }
    }

    /// What a list is made of, each with when it is there and is not empty.
    fn stock(&mut self, list: Term) -> Vec<(Condition, Stock)> {
        // From the newest down, so that a list that is shared is opened once.
        let (mut open, mut found) = (BTreeMap::from([(list, Condition::ALWAYS)]), Vec::new());
        while let Some((list, when)) = open.pop_last().filter(|_| self.terms.spend(1)) {
            let inner = match (self.terms.kind(list), self.terms.parts(list)) {
                (TermKind::Choice, _) => self.terms.arms(list),
                (TermKind::Append { .. }, &[left, right]) => {
                    vec![(Condition::ALWAYS, left), (Condition::ALWAYS, right)]
                }
                (TermKind::Built(Tag::Cons), &[first, rest]) => {
                    found.push((when, Stock::Item(first)));
                    vec![(Condition::ALWAYS, rest)]
                }
                _ if self.terms.is_constructed(list) => {
                    self.terms
                        .ensure(!self.terms.has(list, Traits::CARRIES), "only a list has items");
                    Vec::new()
                }
                _ => {
                    let (name, has_items) =
                        (self.terms.erase_to_data(list), self.terms.is(list, Tag::Cons));
                    // What is known of its first item and of its rest is then known of all.
                    let head = self.frame.head_of(name).map(|_| self.head(list));
                    found.push((
                        self.terms.and(when, has_items),
                        head.map_or(Stock::List(list), Stock::Item),
                    ));
                    Vec::from_iter(
                        head.map(|_| (has_items, self.terms.part_of(list, Tag::Cons, 1))),
                    )
                }
            };
            for (taken, inner) in inner {
                self.terms.reach(&mut open, inner, [when, taken]);
            }
        }
        found.retain(|stock| !stock.0.is_never());
        found.reverse();
        found
    }

    fn draw_unknown(&mut self, list: Term, context: Condition) -> Term {
        let name = self.terms.erase_to_data(list);
        let twins = self.twins(name, context);
        // An item that is described needs a name of its own only for callers, or for an equal list.
        let is_named = name == list || !twins.is_empty() || !self.is_local(name);
        let item = is_named.then(|| self.any_item(name, twins, context));
        self.described(list, item)
    }

    fn is_local(&self, list: Term) -> bool {
        let whole = self.terms.kind(self.terms.whole_list(list));
        matches!(whole, TermKind::Local { number, .. } if number >= self.frame.first)
    }

    /// Whether anything but its own term could say something of a list's items.
    fn may_tell_of_items(&self, list: Term) -> bool {
        let whole = self.terms.whole_list(list);
        let is_ours = |rule: &Fact| self.terms.whole_list(self.terms.part(rule.claim, 1)) == whole;
        !self.is_local(list) || self.frame.rules.iter().any(is_ours)
    }

    /// The lists that `context` may make equal to `list`, each with the test for that.
    fn twins(&mut self, list: Term, context: Condition) -> Vec<(Term, Term)> {
        let mut twins = Vec::new();
        for test in self.terms.tests(context) {
            if self.terms.kind(test) == TermKind::Equal
                && let Some(side) = self.terms.parts(test).iter().position(|&side| side == list)
                && let twin = self.terms.part(test, 1 - side)
                && self.may_tell_of_items(twin)
                && self.terms.relies_on(context, test)
            {
                twins.push((test, twin));
            }
        }
        twins
    }

    fn any_item(&mut self, list: Term, twins: Vec<(Term, Term)>, context: Condition) -> Term {
        let first = self.terms.next_local();
        let item = self.item_of(list);
        self.note_item(list, item);
        for (test, twin) in twins {
            let other = self.draw(twin, Condition::ALWAYS);
            let [are_equal, has_items] = [self.terms.test(test), self.terms.is(list, Tag::Cons)];
            let on = self.terms.and(are_equal, has_items);
            let (on, same) = (self.terms.and(on, context), self.terms.matches(item, other));
            self.define(first, on, same);
        }
        item
    }

    /// An item of `list`, with all that a [`TermKind::Items`] says of it. It may have a `name` already.
    fn described(&mut self, list: Term, name: Option<Term>) -> Term {
        let TermKind::Items(id) = self.terms.kind(list) else {
            // The name of an item has no needs of its own, so it can stand only for an item of a name.
            if self.terms.has(list, Traits::RICH) {
                self.terms.exhaust();
            }
            return name.unwrap_or(list);
        };
        let first = match name.map(|name| self.terms.kind(name)) {
            Some(TermKind::Local { number, .. }) => number,
            _ => self.terms.next_local(),
        };
        let (entry, mut arguments) = (self.summaries.get(id), self.terms.parts(list)[1..].to_vec());
        let (on, source) = (self.terms.is(list, Tag::Cons), arguments[0]);
        let mut known = Condition::ALWAYS;
        if source != Term::UNIT {
            (arguments[0], known) = (self.draw(source, known), self.terms.is(source, Tag::Cons));
        }
        let mut substitution = self.binding(&arguments);
        let value = self.outcome(&entry.summary, &arguments, &mut substitution, on);
        known = self.and_instance(known, entry.summary.returns, &mut substitution);
        let same = name.map_or(Condition::ALWAYS, |name| self.terms.matches(name, value));
        let known = self.terms.and(known, same);
        self.define(first, on, known);
        self.note_item(self.terms.part(list, 0), value);
        value
    }
}
