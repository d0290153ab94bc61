//! Getting a value together with its facts: the result of a summary, or an item of a list.
//!
//! An item is never a term of its list, such as "the item of `names`", since two items of one list
//! are not one value. It is *drawn*: each draw makes new locals, which stand for any item at all.

use super::prover::Prover;
use super::summary::{Closed, Fact, Summary};
use crate::analysis::effects::terms::{Condition, Form, Substitution, Tag, Term, Traits};

impl Prover<'_> {
    /// From a summary's parameters to these arguments.
    pub fn binding(&mut self, arguments: &[Term]) -> Substitution {
        let mut substitution = Substitution::default();
        for (index, &argument) in arguments.iter().enumerate() {
            let parameter = self.terms.parameter(index);
            if parameter != argument {
                substitution.insert(parameter, argument);
            }
        }
        substitution
    }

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
        let value = self.instantiate(condition.0, substitution);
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
        let result = self.outcome(&entry.summary, &mut substitution, on);
        if entry.summary.returns != entry.reaches {
            let returns =
                self.and_instance(Condition::ALWAYS, entry.summary.returns, &mut substitution);
            self.define(first, on, returns);
        }
        result
    }

    /// Names the results of a summary that has returned wherever `on` holds, and learns its facts.
    fn outcome(
        &mut self,
        summary: &Summary,
        substitution: &mut Substitution,
        on: Condition,
    ) -> Term {
        for (index, source) in (0..).zip(&summary.results) {
            let value = match *source {
                Some(list) => {
                    let list = self.instantiate(list, substitution);
                    self.draw(list, Condition::ALWAYS)
                }
                None => self.terms.fresh(),
            };
            substitution.insert(self.terms.intern(Form::Result(index), &[]), value);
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
        match self.terms.form(list) {
            Form::Choice | Form::Append if self.terms.spend(1) => {
                let mut arms = self.lists_in(list, Condition::ALWAYS);
                arms.iter_mut().for_each(|arm| arm.1 = self.head(arm.1));
                self.terms.choice(&arms)
            }
            Form::Built(_) | Form::Mistake => self.terms.part_of(list, Tag::Cons, 0),
            _ => {
                let name = self.terms.plain(list);
                self.frame.head_of(name).unwrap_or_else(|| {
                    let head = self.terms.part_of(name, Tag::Cons, 0);
                    self.note_item(name, head);
                    let head = self.described(list, Some(head));
                    self.frame.heads.push((name, head));
                    head
                })
            }
        }
    }

    /// The lists that an item of a choice or of `++` is from. The left one is, if it has items and
    /// `is_left` holds.
    fn lists_in(&mut self, list: Term, is_left: Condition) -> Vec<(Condition, Term)> {
        let mut arms = match *self.terms.parts(list) {
            [left, right] if self.terms.form(list) == Form::Append => {
                let [has_left, has_right] =
                    [left, right].map(|side| self.terms.is(side, Tag::Cons));
                let is_left = self.terms.implication(has_right, is_left);
                let is_left = self.terms.and(has_left, is_left);
                vec![(is_left, left), (self.terms.not(is_left), right)]
            }
            _ => self.terms.alternatives(list, Condition::ALWAYS),
        };
        arms.retain(|arm| !arm.0.is_never() && self.terms.form(arm.1) != Form::Built(Tag::Nil));
        arms
    }

    /// A test that can go either way.
    pub fn coin(&mut self) -> Condition {
        let coin = self.terms.fresh();
        self.terms.test(coin)
    }

    /// Any item of a list, if it has one. Lists that `context` makes equal share their items.
    pub fn draw(&mut self, list: Term, context: Condition) -> Term {
        let (mut known, rest) = match self.terms.form(list) {
            _ if !self.terms.spend(1) => return Term::UNIT,
            Form::Mistake => return list,
            Form::Built(Tag::Cons) => self.terms.spine(list),
            Form::Choice | Form::Append => {
                let coin = self.coin();
                let mut arms = self.lists_in(list, coin);
                arms.iter_mut().for_each(|arm| arm.1 = self.draw(arm.1, context));
                return self.terms.choice(&arms);
            }
            _ if self.terms.is_constructed(list) => return self.terms.fresh(),
            _ => {
                let name = self.terms.plain(list);
                let Some(head) = self.frame.head_of(name) else {
                    let twins = self.twins(name, context);
                    if name != list && twins.is_empty() && !self.may_tell_of_items(name) {
                        return self.described(list, None);
                    }
                    let item = self.any_item(name, twins);
                    return self.described(list, Some(item));
                };
                // What is known of its first item and of its rest is then known of all.
                (vec![head], self.terms.part_of(list, Tag::Cons, 1))
            }
        };
        let (mut arms, mut remaining) = (Vec::new(), Condition::ALWAYS);
        let has_more = self.terms.is(rest, Tag::Cons);
        if !has_more.is_never() {
            let coin = self.coin();
            let is_later = self.terms.and(has_more, coin);
            arms.push((is_later, self.draw(rest, context)));
            remaining = self.terms.not(is_later);
        }
        let last = known.pop();
        for item in known {
            let coin = self.coin();
            arms.push((self.terms.and(remaining, coin), item));
            remaining = self.terms.unless(remaining, coin);
        }
        arms.extend(last.map(|item| (remaining, item)));
        self.terms.choice(&arms)
    }

    /// Whether anything but its own term could say something of a list's items.
    fn may_tell_of_items(&self, list: Term) -> bool {
        let whole = self.terms.whole_list(list);
        let is_ours = |rule: &Fact| self.terms.whole_list(self.terms.part(rule.claim, 1)) == whole;
        !matches!(self.terms.form(whole), Form::Local { number, .. } if number >= self.frame.first)
            || self.frame.rules.iter().any(is_ours)
    }

    /// The lists that `context` may make equal to `list`, each with the test for that.
    fn twins(&mut self, list: Term, context: Condition) -> Vec<(Term, Term)> {
        let mut twins = Vec::new();
        for test in self.terms.tests(context) {
            if self.terms.form(test) == Form::Equal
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

    fn any_item(&mut self, list: Term, twins: Vec<(Term, Term)>) -> Term {
        let first = self.terms.next_local();
        let item = self.item_of(list);
        self.note_item(list, item);
        for (test, twin) in twins {
            let other = self.draw(twin, Condition::ALWAYS);
            let [are_equal, has_items] = [self.terms.test(test), self.terms.is(list, Tag::Cons)];
            let (on, same) =
                (self.terms.and(are_equal, has_items), self.terms.matches(item, other));
            self.define(first, on, same);
        }
        item
    }

    /// An item of `list`, with all that a [`Form::Items`] says of it. It may have a `name` already.
    fn described(&mut self, list: Term, name: Option<Term>) -> Term {
        let Form::Items(id) = self.terms.form(list) else { return name.unwrap_or(list) };
        let first = match name.map(|name| self.terms.form(name)) {
            Some(Form::Local { number, .. }) => number,
            _ => self.terms.next_local(),
        };
        let (entry, mut arguments) = (self.summaries.get(id), self.terms.parts(list)[1..].to_vec());
        let (on, source) = (self.terms.is(list, Tag::Cons), arguments[0]);
        let mut known = Condition::ALWAYS;
        if source != Term::UNIT {
            (arguments[0], known) = (self.draw(source, known), self.terms.is(source, Tag::Cons));
        }
        let mut substitution = self.binding(&arguments);
        let value = self.outcome(&entry.summary, &mut substitution, on);
        known = self.and_instance(known, entry.summary.returns, &mut substitution);
        let same = name.map_or(Condition::ALWAYS, |name| self.terms.matches(name, value));
        let known = self.terms.and(known, same);
        self.define(first, on, known);
        value
    }
}
