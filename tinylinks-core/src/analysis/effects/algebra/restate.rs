//! What a body's callers learn of its facts.
//!
//! It works by guessing and checking. A guess is a fact in words that callers know: the same event
//! about the result's new names, or about every item of a list where it is known of the first. The
//! check finds the condition under which the guess is true on every path that returns. A wrong guess
//! gets the condition `false`, so no guess can be unsound.

use super::frame::Mark;
use super::outline::Outline;
use super::prover::Prover;
use super::scope::Scope;
use super::summary::Fact;
use crate::analysis::effects::caps::{ALIAS_CHAIN, RESTATEMENTS};
use crate::analysis::effects::terms::{
    Condition, Form, Set, Substitution, Table, Tag, Term, Terms, Traits,
};

/// For a value, the others that it is equal to on some path.
type Aliases = Table<Term, Vec<Term>>;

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
            .for_each(|&(value, name)| aliases.entry(value).or_default().push(name));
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
            for guess in self.guesses(fact, &mut aliases, scope) {
                if !new.contains(&fact.claim) && self.terms.measure(guess).locals < own_names {
                    continue;
                }
                let follows = self.follows(guess, fact);
                let known = holds.entry(guess).or_insert_with(|| {
                    guesses.push(guess);
                    Condition::NEVER
                });
                *known = self.terms.or(*known, follows);
            }
        }
        let checked = guesses.into_iter().filter_map(|claim| {
            let shortcuts = self.shortcuts;
            let (when, matters) = match self.terms.form(claim) {
                Form::Every => self.check_every(claim, ending),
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
            let could_hold =
                holds[&claim].0 != Term::FALSE && is_capped(claim) && is_capped(holds[&claim].0);
            if !is_of_use && could_hold && !scope.shows_all_of(&mut self.terms, holds[&claim].0) {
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
        let is_new =
            |terms: &Terms, side| terms.measure(side).locals > 0 || terms.has(side, Traits::ITEM);
        for test in self.terms.tests(when) {
            let mut sides = self.terms.parts(test).to_vec();
            sides.retain(|&side| self.terms.form(test) == Form::Equal && is_new(&self.terms, side));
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

    fn add_equalities(
        &mut self,
        aliases: &mut Aliases,
        condition: Condition,
        claim: Term,
        scope: &Scope,
    ) {
        let mut conditions = self.definitions(&[condition.0, claim], scope.first);
        conditions.push(condition.0);
        for test in self.terms.tests_of_all(&conditions) {
            if let (Form::Equal, &[a, b]) = (self.terms.form(test), self.terms.parts(test)) {
                for (from, to) in [(a, b), (b, a)] {
                    if scope.hides(&mut self.terms, from)
                        && !aliases.entry(from).or_default().contains(&to)
                    {
                        aliases.entry(from).or_default().push(to);
                    }
                }
            }
        }
    }

    fn guesses(&mut self, fact: Fact, aliases: &mut Aliases, scope: &Scope) -> Vec<Term> {
        let is_hidden = scope.hides(&mut self.terms, fact.claim);
        if is_hidden {
            self.add_equalities(aliases, fact.when, fact.claim, scope);
        }
        let mut claims = vec![fact.claim];
        if scope.detail.widens {
            claims.extend(self.about_whole_lists(fact.claim));
        }
        let mut guesses = Vec::new();
        for claim in claims {
            guesses.extend(self.spellings(
                claim,
                aliases,
                scope,
                ALIAS_CHAIN,
                &mut Table::default(),
            ));
        }
        guesses.retain(|&guess| !(scope.detail.widens && self.terms.has(guess, Traits::FOLDED)));
        guesses
            .retain(|&guess| !self.is_too_nested(guess, scope) && self.is_about_its_items(guess));
        if guesses.is_empty() && scope.locals(&mut self.terms, fact.claim).is_empty() {
            self.note_as_dropped(fact.claim);
        }
        guesses
    }

    fn note_as_dropped(&mut self, claim: Term) {
        if let Form::Event(predicate) = self.terms.form(self.terms.inmost(claim)) {
            self.frame.dropped.push(predicate);
        }
    }

    fn is_about_its_items(&mut self, claim: Term) -> bool {
        match (self.terms.form(claim), self.terms.parts(claim)) {
            (Form::Every, &[item, _, inner]) => {
                self.terms.contains(inner, item) && self.is_about_its_items(inner)
            }
            _ => true,
        }
    }

    /// What a recursion over a list may go on to show, if it shows `claim` of the first item or the rest.
    fn about_whole_lists(&mut self, claim: Term) -> Vec<Term> {
        let mut wider = Vec::new();
        if let (Form::Every, &[item, list, inner]) =
            (self.terms.form(claim), self.terms.parts(claim))
        {
            wider.push(self.terms.intern(Form::Every, &[item, self.terms.whole_list(list), inner]));
        }
        for head in self.terms.heads(claim) {
            let item = self.terms.intern(Form::Item(self.terms.quantifiers(claim) as u32), &[]);
            let list = self.terms.whole_list(self.terms.part(head, 0));
            if !self.terms.has(list, Traits::ITEM) {
                let inner = self.terms.rewrite(claim, &mut Substitution::of(head, item));
                wider.push(self.terms.intern(Form::Every, &[item, list, inner]));
            }
        }
        wider
    }

    /// The terms that callers can name and that `term` may be equal to.
    fn spellings(
        &mut self,
        term: Term,
        aliases: &Aliases,
        scope: &Scope,
        hops: usize,
        done: &mut Table<Term, Vec<Term>>,
    ) -> Vec<Term> {
        let form = self.terms.form(term);
        let is_merged = scope.detail.widens && self.terms.has(term, Traits::CHOICE);
        let is_shown = !is_merged && !scope.hides(&mut self.terms, term);
        if (is_shown && aliases.is_empty()) || !self.terms.spend(2) {
            return vec![term];
        }
        if let Some(known) = done.get(&term) {
            return known.clone();
        }
        let mut found = Vec::from_iter(is_shown.then_some(term));
        for &alias in aliases.get(&term).into_iter().flatten() {
            if scope.kept.contains(&alias) {
                found.push(alias);
            } else if hops > 0 {
                found.extend(self.spellings(
                    alias,
                    aliases,
                    scope,
                    hops - 1,
                    &mut Table::default(),
                ));
            }
        }
        match form {
            Form::If | Form::Unary(_) | Form::Binary(_) if is_shown => {}
            Form::If => found.extend([Term::TRUE, Term::FALSE]),
            Form::Choice => {
                for (_, arm) in self.terms.arms(term) {
                    found.extend(self.spellings(arm, aliases, scope, hops, done));
                }
            }
            _ if self.terms.parts(term).is_empty() => {}
            _ => {
                let mut rows = vec![Vec::new()];
                for part in self.terms.parts(term).to_vec() {
                    let options = self.spellings(part, aliases, scope, hops, done);
                    let longer = rows.iter().flat_map(|row| {
                        options.iter().map(|&option| [row.as_slice(), &[option]].concat())
                    });
                    rows = longer.take(RESTATEMENTS.max(options.len())).collect();
                }
                for row in rows {
                    let spelling = self.terms.rebuilt(form, &row);
                    found.extend((!scope.hides(&mut self.terms, spelling)).then_some(spelling));
                }
            }
        }
        let mut seen = Set::default();
        found.retain(|&spelling| seen.insert(spelling));
        done.insert(term, found.clone());
        found
    }

    /// When the event `guess` has occurred because `fact` has.
    fn follows(&mut self, guess: Term, fact: Fact) -> Condition {
        if self.terms.form(guess) == Form::Every {
            return Condition::NEVER;
        }
        (0..self.terms.parts(guess).len()).fold(fact.when, |all, index| {
            let equal =
                self.terms.equal(self.terms.part(guess, index), self.terms.part(fact.claim, index));
            self.terms.and(all, equal)
        })
    }

    /// When a guess about every item holds, and when it says anything.
    fn check_every(&mut self, claim: Term, ending: &Ending) -> (Condition, Condition) {
        let mark = self.frame.mark();
        let missing = self.missing(claim, ending.context, ending.scope, Substitution::default());
        self.frame.roll_back(mark);
        let (mut matters, mut inner) = (ending.returns, claim);
        while self.terms.form(inner) == Form::Every {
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
        let (Form::Every, &[item, list, inner]) = (self.terms.form(claim), self.terms.parts(claim))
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
