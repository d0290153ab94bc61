//! Making a [`Summary`] of a frame, or of something that is done inside one.
//!
//! A page, a list or a function in the result becomes a summary of its own. That is made while the
//! frame's facts still hold. Events only accumulate, so a need that is met where a link is made stays
//! met wherever it is followed.

use super::frame::Mark;
use super::journal::Trail;
use super::outline::{Hole, Nested, Outline};
use super::prover::Prover;
use super::restate::Ending;
use super::scope::Scope;
use super::summary::{Closed, Need, Summary};
use crate::analysis::effects::caps::Detail;
use crate::analysis::effects::tables::Set;
use crate::analysis::effects::terms::{Condition, Substitution, Tag, Term, TermKind, Traits};

/// What a frame was doing when it began on something that is to be summed up apart.
pub(crate) struct Detour {
    mark: Mark,
    /// The facts from before this are not news to whoever uses the summary.
    news: Mark,
    path: Condition,
    needs: Vec<Need>,
    asked: Set<(Term, Condition)>,
    /// What is known where the summary will be used.
    context: Condition,
    first: u32,
    /// Nothing is demanded when an item is drawn, so the needs of an item stay with the frame.
    is_of_item: bool,
}

impl Prover<'_> {
    /// The frame, which ends with `value`. The names that it is `given` become the summary's first
    /// parameters, and are not among the arguments that come with it.
    pub fn sum_up(&mut self, value: Term, given: &[Term], detail: Detail) -> Closed {
        self.sum_up_since(Mark::default(), value, given, detail)
    }

    /// The same, for users that have no use for its facts.
    pub fn sum_up_without_facts(&mut self, value: Term, given: &[Term], detail: Detail) -> Closed {
        self.sum_up_since(self.frame.mark(), value, given, detail)
    }

    fn sum_up_since(&mut self, news: Mark, value: Term, given: &[Term], detail: Detail) -> Closed {
        let scope = Scope::new(self.frame.first, self.attempt.detail(detail));
        let (mut summary, names) = self.outcome_of(value, &scope, news, 0);
        self.add_needs(&mut summary, &scope);
        self.close((summary, names), given)
    }

    /// Starts on something that the facts so far may help, but that is not done here and now.
    pub fn begin_detour(&mut self, context: Condition) -> Detour {
        let detour = self.set_aside(context);
        self.frame.first = self.terms.next_local();
        detour
    }

    /// As [`Prover::begin_detour`], but the frame's locals stay hidden.
    fn set_aside(&mut self, context: Condition) -> Detour {
        Detour {
            mark: self.frame.mark(),
            news: self.frame.mark(),
            path: std::mem::replace(&mut self.frame.path, context),
            needs: std::mem::take(&mut self.frame.needs),
            asked: std::mem::take(&mut self.frame.asked),
            context,
            first: self.frame.first,
            is_of_item: false,
        }
    }

    /// Sums up what was done since `detour` began, as [`Prover::sum_up`] does, and undoes it.
    pub fn end_detour(
        &mut self,
        detour: Detour,
        value: Term,
        given: &[Term],
        detail: Detail,
    ) -> Closed {
        let scope = Scope::new(self.frame.first, self.attempt.detail(detail));
        self.end_detour_in(detour, value, given, &scope, 0)
    }

    fn end_detour_in(
        &mut self,
        mut detour: Detour,
        value: Term,
        given: &[Term],
        scope: &Scope,
        depth: usize,
    ) -> Closed {
        let (mut summary, names) = self.outcome_of(value, scope, detour.news, depth);
        if detour.is_of_item {
            detour.needs.append(&mut self.frame.needs);
        }
        self.add_needs(&mut summary, scope);
        let is_empty = summary.needs_nothing() && summary.returns.is_never();
        // How an item goes with the rest of a recursion's result would take each round more cases.
        let stands_apart = detour.is_of_item && scope.detail.widens;
        if stands_apart {
            summary.returns = self.without_kept_names(summary.returns, scope);
        }
        if !(is_empty || stands_apart || detour.context.is_always()) {
            let known = self.possible(detour.context, scope);
            for need in summary.needs.iter_mut().chain(&mut summary.waits) {
                need.when = self.terms.within(need.when, known);
            }
            summary.returns = self.terms.within(summary.returns, known);
        }
        self.frame.roll_back(detour.mark);
        self.frame.first = detour.first;
        (self.frame.path, self.frame.needs, self.frame.asked) =
            (detour.path, detour.needs, detour.asked);
        self.close((summary, names), given)
    }

    fn without_kept_names(&mut self, condition: Condition, scope: &Scope) -> Condition {
        let mut tests = self.terms.tests(condition);
        tests.retain(|&test| {
            self.terms.measure(test).locals > scope.first
                && scope.locals(&mut self.terms, test).is_empty()
        });
        self.terms.for_some(condition, &tests)
    }

    /// A summary in the frame's own names, still without its needs, and the names of its results.
    fn outcome_of(
        &mut self,
        value: Term,
        scope: &Scope,
        start: Mark,
        depth: usize,
    ) -> (Summary, Vec<Term>) {
        let (mut summary, mut outline) = (Summary::least(), Outline::new(scope));
        let path = self.frame.path;
        if !path.is_never() {
            self.rely_on(Term::UNIT, path);
            summary.is_skimmed = self.terms.has(value, Traits::SKIMMED);
            summary.result = self.outline(&mut outline, value, path, depth);
            let scope = &scope.keeping(outline.names.iter().copied());
            let context = self.terms.and(path, outline.link);
            let mut filled = Substitution::default();
            let outer = self.frame.abbreviations.len();
            self.frame.abbreviations.extend(&outline.abbreviations);
            for hole in &outline.holes {
                filled.insert(hole.place, self.fill(hole, context, scope));
            }
            self.frame.abbreviations.truncate(outer);
            summary.result = self.terms.rewrite(summary.result, &mut filled);
            let sources = outline.names.iter().map(|&name| self.source_of(name));
            summary.results = sources.collect();
            for list in summary.results.iter_mut().flatten() {
                *list = self.terms.rewrite(*list, &mut filled);
            }
            let mut returns = self.possible(context, scope);
            if scope.detail.widens {
                returns = self.without_counting(returns, scope);
            }
            summary.gives = self.restate(&Ending {
                scope,
                outline: &outline,
                result: summary.result,
                context,
                returns,
                start,
            });
            summary.returns = returns;
            self.frame.dropped.sort();
            self.frame.dropped.dedup();
            summary.dropped = self.frame.dropped.clone();
        }
        (summary, outline.names)
    }

    fn add_needs(&mut self, summary: &mut Summary, scope: &Scope) {
        let needs = std::mem::take(&mut self.frame.needs);
        if !needs.is_empty() {
            (summary.needs, summary.waits) = self.inherit(needs, scope);
        }
    }

    /// Makes a detour one that sums up any item of `list`, and gives that.
    pub fn item_for(&mut self, detour: &mut Detour, list: Term) -> Term {
        detour.is_of_item = true;
        self.any_of(list)
    }

    /// "The result is 0 or 1" would become "0, 1 or 2" in the next round, and so on. A local from
    /// outside, such as one that a closure holds, does not count.
    fn without_counting(&mut self, returns: Condition, scope: &Scope) -> Condition {
        let mut tests = self.terms.tests(returns);
        tests.retain(|&test| {
            let mut sides = self.terms.parts(test).iter().map(|&side| self.terms.kind(side));
            self.terms.kind(test) == TermKind::Equal
                && self.terms.measure(test).locals > scope.first
                && sides.all(|side| {
                    matches!(side, TermKind::Local { .. } | TermKind::Int(_) | TermKind::Text(_))
                })
                && self.terms.parts(test).iter().any(|&side| self.terms.is_constructed(side))
                && self.terms.parts(test).iter().all(|&side| self.source_of(side).is_none())
        });
        self.terms.for_some(returns, &tests)
    }

    fn fill(&mut self, hole: &Hole, context: Condition, scope: &Scope) -> Term {
        let context = self.terms.and(context, hole.when);
        let mut detour = self.set_aside(context);
        match hole.kind {
            Nested::Page => {
                self.demand_safe(TermKind::Show, hole.value, context, Trail::default());
                self.frame.path = Condition::NEVER;
                let guard = self.end_detour_in(detour, Term::UNIT, &[], scope, hole.depth);
                self.guard(&guard)
            }
            Nested::List(name) => {
                let item = self.item_for(&mut detour, hole.value);
                // A closure's needs are not known yet, so it takes along all that might meet them.
                let has_functions = self.terms.has(item, Traits::FUNCTION);
                detour.news = if has_functions { Mark::default() } else { self.frame.mark() };
                let items = self.end_detour_in(detour, item, &[Term::UNIT], scope, hole.depth);
                self.items(name, Term::UNIT, &items)
            }
            Nested::Function => {
                let given @ [argument, request] =
                    [self.terms.fresh_carrying(true), self.terms.fresh()];
                let outer = std::mem::replace(&mut self.request, request);
                let (mut arms, mut after) =
                    (self.terms.alternatives(hole.value, context), Condition::NEVER);
                for arm in &mut arms {
                    self.frame.path = arm.0;
                    arm.1 = self.call(arm.1, argument, Trail::default());
                    arm.0 = self.frame.path;
                    after = self.terms.or(after, arm.0);
                }
                (self.frame.path, self.request) = (after, outer);
                let (result, scope) = (self.terms.choice(&arms), scope.keeping(given));
                let function = self.end_detour_in(detour, result, &given, &scope, hole.depth);
                self.terms.intern(TermKind::Function(function.id), &function.arguments)
            }
        }
    }

    /// Goes on only if `list` has items, and gives any of them.
    pub fn any_of(&mut self, list: Term) -> Term {
        let has_items = self.terms.is(list, Tag::Cons);
        self.frame.path = self.terms.and(self.frame.path, has_items);
        self.draw(list, self.frame.path)
    }

    /// The page that has the needs of a summary.
    pub fn guard(&mut self, guard: &Closed) -> Term {
        if self.summaries.get(guard.id).summary.needs_nothing() {
            return Term::SAFE_PAGE;
        }
        self.terms.intern(TermKind::Guard(guard.id), &guard.arguments)
    }

    /// The list called `name` whose items are results of a summary, for items of `source`.
    pub fn items(&mut self, name: Term, source: Term, each: &Closed) -> Term {
        self.terms.intern(
            TermKind::Items(each.id),
            &[&[name, source], each.arguments.as_slice()].concat(),
        )
    }

    /// Gives a summary its own names.
    fn close(&mut self, (mut summary, results): (Summary, Vec<Term>), given: &[Term]) -> Closed {
        let (mut roots, mut names) = (Vec::with_capacity(16), Substitution::default());
        summary.change_terms(&mut self.terms, &mut |terms, term| {
            if terms.has(term, Traits::OPEN) {
                roots.push(term);
            }
            term
        });
        for (index, &name) in (0..).zip(&results) {
            names.insert(name, self.terms.intern(TermKind::Result(index), &[]));
        }
        let mut arguments = self.terms.names(&roots);
        arguments.retain(|&name| !names.has(name) && !given.contains(&name));
        for (index, &name) in given.iter().chain(&arguments).enumerate() {
            let parameter = self.terms.parameter(index);
            if parameter != name {
                names.insert(name, parameter);
            }
        }
        if !names.is_empty() {
            summary.change_terms(&mut self.terms, &mut |terms, term| {
                let renamed = terms.rewrite(term, &mut names);
                terms.ensure(terms.measure(renamed).locals == 0, "a summary has no locals");
                renamed
            });
        }
        for need in &mut summary.waits {
            let wanted = self.terms.for_some_item(need.when);
            need.given.retain(|fact| !self.terms.and(fact.when, wanted).is_never());
            need.given.iter_mut().for_each(|fact| fact.when = self.terms.within(fact.when, wanted));
            need.given.sort_by_key(|fact| (fact.claim, fact.when));
        }
        summary.needs.sort_by_key(|need| need.goal);
        summary.waits.sort_by_key(|need| need.goal);
        summary.gives.sort_by_key(|fact| fact.claim);
        Closed { id: self.summaries.intern(&mut self.terms, &self.journal, summary), arguments }
    }
}
