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
use crate::analysis::effects::caps::FOLDED_CHOICE;
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::{
    Condition, Substitution, Tag, Term, TermKind, Terms, Traits,
};

/// The end of a body, as its facts are restated for it.
pub(super) struct Ending<'a> {
    /// With the new names of the result.
    pub scope: &'a Scope,
    pub outline: &'a Outline<'a>,
    pub result: Term,
    /// The path and the link.
    pub context: Condition,
    /// What callers know of the context.
    pub returns: Condition,
    /// The facts from before this are known outside too, unless they are about the result.
    pub start: Mark,
}

impl Prover<'_> {
    pub(super) fn restate(&mut self, ending: &Ending) -> Vec<Fact> {
        let Ending { scope, outline, result, context, returns, start } = *ending;
        if context.is_never() || (self.frame.log.is_empty() && self.frame.rules.is_empty()) {
            return Vec::new();
        }
        let mut aliases = Aliases::default();
        outline
            .aliases
            .iter()
            .for_each(|each| aliases.entry(each.value).or_default().push(each.name));
        self.add_equalities(&mut aliases, context, Term::UNIT, scope);

        let new_events = self.frame.log[start.log..].iter().map(|entry| entry.1.claim);
        let new: Set<_> = new_events
            .chain(self.frame.rules[start.rules..].iter().map(|rule| rule.claim))
            .collect();
        let mut facts = self.frame.facts();
        facts.retain(|fact| !outline.names.is_empty() || new.contains(&fact.claim));
        let own_names =
            outline.names.first().map_or(u32::MAX, |&name| self.terms.measure(name).locals);

        let in_result = self.terms.names(&[result]);

        let (mut guesses, mut holds) = (Vec::new(), Table::<Term, Condition>::default());
        for fact in facts {
            if self.terms.is_exhausted() {
                return Vec::new();
            }
            for guess in self.guesses(fact, &mut aliases, scope) {
                let is_news = new.contains(&fact.claim) || self.terms.measure(guess).locals >= own_names
// Only the new names can say that an item which callers can name has passed a test of a local.
|| (!scope.shows_all_of(&mut self.terms, fact.when.term()) && self.terms.names(&[guess]).iter().any(|name| in_result.contains(name)));
                if !is_news {
                    continue;
                }
                if scope.detail.widens && self.is_half_renamed(guess, outline) {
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
            is_of_use.then(|| Fact { claim, when: self.simplified(when, matters, ending) })
        });
        checked.collect()
    }

    /// A condition that agrees with `when` wherever `matters` holds. A large one, or a recursion's, also
    /// keeps the part that the new names decide alone. Its users then need no cases to find that.
    fn simplified(&mut self, when: Condition, matters: Condition, ending: &Ending) -> Condition {
        let simpler = self.terms.within(when, matters);
        if !ending.scope.detail.widens && self.terms.measure(simpler.term()).size <= FOLDED_CHOICE {
            return simpler;
        }
        let (fails, mut others) = (self.terms.not(when), self.terms.tests(when));
        others.retain(|&test| {
            !self.terms.tested(test).is_some_and(|value| ending.outline.names.contains(&value))
        });
        let may_fail = self.terms.for_some(fails, &others);
        let is_sure = self.terms.not(may_fail);
        if self.terms.and(is_sure, matters).is_never() {
            simpler
        } else {
            self.terms.or(simpler, is_sure)
        }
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

    /// Whether it has both the first item of a list, or every item, and a new name for the first.
    /// An early round of a recursion would
    /// find `May(first.id, result.author)`, and each later one would pay for it.
    fn is_half_renamed(&mut self, guess: Term, outline: &Outline) -> bool {
        let inside = self.terms.walk(&[guess], &|_, measure| measure.traits.has(Traits::OPEN));
        let mut firsts =
            outline.aliases.iter().filter(|each| self.terms.kind(each.value) == TermKind::HEAD);
        firsts.any(|each| {
            let is_ranged_over = self.terms.kind(guess) == TermKind::Every
                && self.terms.part(guess, 1) == self.terms.part(each.value, 0);
            inside.contains(&each.name) && (is_ranged_over || inside.contains(&each.value))
        })
    }

    /// When the event `guess` has occurred because `fact` has.
    fn follows(&mut self, guess: Term, fact: Fact, outline: &Outline) -> Condition {
        if self.terms.kind(guess) == TermKind::Every {
            return Condition::NEVER;
        }
        let (same, renamed) =
            (self.terms.same(guess, fact.claim), self.renamed(guess, fact.claim, outline));
        let is_it = self.terms.or(same, renamed);
        self.terms.and(fact.when, is_it)
    }

    /// When `ours` is `theirs` with new names in the place of some values. The link says as much, but
    /// this takes no reasoning about equality, whose cases multiply with those of the fact's condition.
    fn renamed(&mut self, ours: Term, theirs: Term, outline: &Outline) -> Condition {
        if ours == theirs
            || self.terms.measure(ours).locals == 0
            || !self.terms.spend(1 + outline.aliases.len() / 16)
        {
            return Condition::of(ours == theirs);
        }
        let named = outline.aliases.iter().filter(|each| (each.name, each.value) == (ours, theirs));
        let mut when = named.fold(Condition::NEVER, |any, each| self.terms.or(any, each.when));
        let (kind, count) = (self.terms.kind(theirs), self.terms.parts(theirs).len());
        if kind == TermKind::Choice {
            for (taken, arm) in self.terms.alternatives(theirs, Condition::ALWAYS) {
                let is_arm = self.renamed(ours, arm, outline);
                let is_arm = self.terms.and(taken, is_arm);
                when = self.terms.or(when, is_arm);
            }
        } else if matches!(
            kind,
            TermKind::Event(_) | TermKind::Built(_) | TermKind::Part(..) | TermKind::Field(_)
        ) && (self.terms.kind(ours), self.terms.parts(ours).len()) == (kind, count)
        {
            let in_parts = (0..count).fold(Condition::ALWAYS, |all, index| {
                let part = self.renamed(
                    self.terms.part(ours, index),
                    self.terms.part(theirs, index),
                    outline,
                );
                self.terms.and(all, part)
            });
            when = self.terms.or(when, in_parts);
        } else if let TermKind::Built(tag) = self.terms.kind(ours)
            && !self.terms.is_constructed(theirs)
            && self.terms.measure(theirs).locals > 0
        {
            // The body has taken it apart, and given its parts back.
            let mut is_built = self.terms.is(theirs, tag);
            for index in 0..self.terms.parts(ours).len() {
                let part = self.terms.nth_field(theirs, tag, index as u32);
                let same = self.renamed(self.terms.part(ours, index), part, outline);
                is_built = self.terms.and(is_built, same);
            }
            when = self.terms.or(when, is_built);
        }
        when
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
