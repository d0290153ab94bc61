//! What a body's callers learn of its facts.
//!
//! Each [guess](super::guesses) is checked: this finds the condition under which it is true on every
//! path that returns. A wrong guess gets the condition `false`, so no guess can be unsound.

use super::frame::Mark;
use super::guesses::Aliases;
use super::outline::Outline;
use super::prover::Prover;
use super::scope::Scope;
use super::summary::Fact;
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::{
    Condition, Substitution, Tag, Term, TermKind, Terms, Traits,
};

/// The end of a body, as its facts are restated for it.
pub(super) struct Ending<'a> {
    /// With the new names of the result.
    pub scope: &'a Scope,
    pub outline: &'a Outline<'a>,
    /// The path and the link.
    pub context: Condition,
    /// What callers know of the context.
    pub returns: Condition,
    /// The facts from before this are known outside too, unless they are about the new names.
    pub start: Mark,
}

impl Prover<'_> {
    pub(super) fn restate(&mut self, ending: &Ending) -> Vec<Fact> {
        let Ending { scope, outline, context, returns, start } = *ending;
        if context.is_never() || (self.frame.log.is_empty() && self.frame.rules.is_empty()) {
            return Vec::new();
        }
        let mut aliases = Aliases::default();
        outline
            .aliases
            .iter()
            .for_each(|&(value, name, _)| aliases.entry(value).or_default().push(name));
        self.add_equalities(&mut aliases, context, Term::UNIT, scope);

        let new_events = self.frame.log[start.log..].iter().map(|entry| entry.1.claim);
        let new: Set<_> = new_events
            .chain(self.frame.rules[start.rules..].iter().map(|rule| rule.claim))
            .collect();
        let mut facts = self.frame.facts();
        facts.retain(|fact| !outline.names.is_empty() || new.contains(&fact.claim));
        let own_names =
            outline.names.first().map_or(u32::MAX, |&name| self.terms.measure(name).locals);

        let (mut guesses, mut holds) = (Vec::new(), Table::<Term, Condition>::default());
        for fact in facts {
            if self.terms.is_exhausted() {
                return Vec::new();
            }
            for guess in self.guesses(fact, &mut aliases, scope) {
                if !new.contains(&fact.claim) && self.terms.measure(guess).locals < own_names {
                    continue;
                }
                let follows = self.follows(guess, fact, outline);
                let known = holds.entry(guess).or_insert_with(|| {
                    guesses.push(guess);
                    Condition::NEVER
                });
                *known = self.terms.or(*known, follows);
            }
        }
        let checked = guesses.into_iter().filter_map(|claim| {
            let shortcuts = self.shortcuts;
            let (when, matters) = match self.terms.kind(claim) {
                TermKind::Every => self.check_every(claim, ending),
                _ => (self.certain(holds[&claim], context, scope), returns),
            };
            if self.shortcuts > shortcuts {
                self.note_as_dropped(claim);
            }
            let when = self.without_idle_tests(when, claim, scope);
            let is_of_use = !self.terms.and(when, matters).is_never();
            let is_capped = |term| {
                let measure = self.terms.measure(term);
                measure.locals == 0 && !measure.traits.has(Traits::HEAD.or(Traits::ITEM))
            };
            let could_hold = holds[&claim].term() != Term::FALSE
                && is_capped(claim)
                && is_capped(holds[&claim].term());
            if !is_of_use
                && could_hold
                && !scope.shows_all_of(&mut self.terms, holds[&claim].term())
            {
                self.note_as_dropped(claim);
            }
            is_of_use.then(|| Fact { claim, when: self.terms.within(when, matters) })
        });
        checked.collect()
    }

    /// `Ok(result)` if `result == a` only repeats `Ok(a)`, and each such guess would breed more. So
    /// would `result == 2` in a recursion that counts.
    fn without_idle_tests(&mut self, mut when: Condition, claim: Term, scope: &Scope) -> Condition {
        let values = self.terms.parts(self.terms.inmost(claim)).to_vec();
        let is_new = |terms: &Terms, side| {
            terms.measure(side).locals > scope.first || terms.has(side, Traits::ITEM)
        };
        for test in self.terms.tests(when) {
            let mut sides = self.terms.parts(test).to_vec();
            sides.retain(|&side| {
                self.terms.kind(test) == TermKind::Equal && is_new(&self.terms, side)
            });
            if scope.detail.widens && self.terms.has(test, Traits::FOLDED) {
                let [yes, no] = self.terms.outcomes(when, test);
                when = self.terms.and(yes, no);
            } else if sides
                .iter()
                .any(|&side| values.iter().any(|&value| self.terms.contains(value, side)))
            {
                let otherwise = self.terms.outcomes(when, test)[1];
                when = self.terms.and(when, otherwise);
            }
        }
        when
    }

    /// When the event `guess` has occurred because `fact` has.
    fn follows(&mut self, guess: Term, fact: Fact, outline: &Outline) -> Condition {
        if self.terms.kind(guess) == TermKind::Every {
            return Condition::NEVER;
        }
        (0..self.terms.parts(guess).len()).fold(fact.when, |all, index| {
            let (ours, theirs) =
                (self.terms.part(guess, index), self.terms.part(fact.claim, index));
            let mut same = self.terms.same(ours, theirs);
            // The link says only how a `bool`'s name tests, and a value of another type tests as `false`.
            if matches!(self.terms.kind(theirs), TermKind::Bool(_) | TermKind::If) {
                for alias in
                    outline.aliases.iter().filter(|each| (each.0, each.1) == (theirs, ours))
                {
                    same = self.terms.or(same, alias.2);
                }
            }
            self.terms.and(all, same)
        })
    }

    /// When a guess about every item holds, and when it says anything.
    fn check_every(&mut self, claim: Term, ending: &Ending) -> (Condition, Condition) {
        let mark = self.frame.mark();
        let missing = self.missing(claim, ending.context, ending.scope, Substitution::default());
        self.frame.roll_back(mark);
        let (mut matters, mut inner) = (ending.returns, claim);
        while self.terms.kind(inner) == TermKind::Every {
            let has_items = self.terms.is(self.terms.part(inner, 1), Tag::Cons);
            (matters, inner) = (self.terms.and(matters, has_items), self.terms.part(inner, 2));
        }
        (self.terms.not(missing), matters)
    }

    /// For which items `claim` may be false. Each place that an item may be from is tried apart.
    fn missing(
        &mut self,
        claim: Term,
        context: Condition,
        scope: &Scope,
        mut drawn: Substitution,
    ) -> Condition {
        let (TermKind::Every, &[item, list, inner]) =
            (self.terms.kind(claim), self.terms.parts(claim))
        else {
            let event = self.instantiate(claim, &mut drawn);
            let missing = self.unmet(event, context);
            return self.possible(missing, scope);
        };
        let list = self.instantiate(list, &mut drawn);
        let has_items = self.terms.is(list, Tag::Cons);
        let context = self.terms.and(context, has_items);
        let (any, name, mut missing) =
            (self.draw(list, context), self.terms.fresh(), Condition::NEVER);
        let scope = scope.keeping([name]);
        for (context, value) in self.terms.alternatives(any, context) {
            let (is_named, mut drawn) = (self.terms.matches(name, value), drawn.clone());
            let context = self.terms.and(context, is_named);
            drawn.insert(item, value);
            let here = self.missing(inner, context, &scope, drawn);
            missing = self.terms.or(missing, here);
        }
        self.terms.rewrite_condition(missing, &mut Substitution::of(name, item))
    }
}
