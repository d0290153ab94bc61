//! The end of a scope: of a function, a link, an arm or the body of a loop.
//!
//! Its facts are about to be lost, so they are first [assumed](Solver::assume)
//! in the value that leaves. Its identifiers are then [forgotten](Solver::forget):
//! a fact about one is dropped, and a need about one must hold for every value.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::join::{add_need, add_needs};
use super::known::{Identifier, Known};
use super::rewrite::Rewriter;
use super::solver::Solver;
use super::terms::{
    Abstract, Alternatives, Annotation, Aside, Event, Fact, Facts, ForAll, Goal, Local, Need,
    Needs, Summary,
};
use super::trail::Trail;
use super::walk::Term;

pub(super) type Identifiers = BTreeSet<Identifier>;

/// How many facts one need or path keeps. Dropping a fact is always safe.
pub(super) const MOST_EVENTS: usize = 256;
pub(super) const MOST_PENDING: usize = 64;
const MOST_RIVALS: usize = 4;

/// How many parts of a result can be what a fact is about.
const MOST_PARTS: usize = 32;

/// Events sort before pending facts.
fn pending(facts: &Facts) -> impl Iterator<Item = &Fact> {
    facts.iter().rev().take_while(|fact| fact.is_pending()).take(MOST_PENDING)
}

fn add_facts(given: &mut Facts, facts: &Facts) {
    let events = facts.iter().take_while(|fact| !fact.is_pending());
    given.extend(events.take(MOST_EVENTS.saturating_sub(given.len())).cloned());
    add_pending(given, facts);
}

fn add_pending(given: &mut Facts, facts: &Facts) {
    let room = MOST_PENDING - pending(given).count();
    given.extend(pending(facts).take(room).cloned());
}

/// Adds the events that a substitution could still make equal to `wanted`.
fn add_rivals(given: &mut Facts, wanted: &Event, facts: &Facts) {
    let first = Fact::Event(Event { predicate: wanted.predicate.clone(), arguments: Vec::new() });
    let same_predicate = facts.range(first..).map_while(|fact| match fact {
        Fact::Event(event) if event.predicate == wanted.predicate => Some((fact, event)),
        _ => None,
    });
    let may_be_equal =
        |(a, b): (&Known, &Known)| a == b || a.open_depth().is_some() || b.open_depth().is_some();
    let rivals = same_predicate
        .take(8 * MOST_RIVALS)
        .filter(|(_, event)| event.arguments.iter().zip(&wanted.arguments).all(may_be_equal));
    let room = MOST_RIVALS.saturating_sub(given.iter().filter(|fact| !fact.is_pending()).count());
    given.extend(rivals.take(room).map(|rival| rival.0.clone()));
}

/// What is left of a need once `facts` hold. `None` if they meet it.
pub(super) fn less(goal: &Goal, mut need: Need, facts: &Facts) -> Option<Need> {
    match goal.event() {
        _ if facts.contains(&Fact::Never) => return None,
        Some(event)
            if event
                .arguments
                .iter()
                .any(|each| matches!(each, Known::Absent | Known::Mistake)) =>
        {
            return None;
        }
        Some(event) if !facts.is_empty() && facts.contains(&Fact::Event(event.clone())) => {
            return None;
        }
        Some(event) => {
            add_rivals(&mut need.given, event, facts);
            add_pending(&mut need.given, facts);
        }
        None => add_facts(&mut need.given, facts),
    }
    Some(need)
}

fn needs_less(needs: &Needs, facts: &Facts) -> Needs {
    needs
        .iter()
        .filter_map(|(goal, need)| Some((goal.clone(), less(&goal.body, need.clone(), facts)?)))
        .collect()
}

/// Facts only grow, so those that hold where a value is made hold wherever it is used.
pub(super) fn assume(annotation: &Annotation, facts: &Facts) -> Annotation {
    let Some(all) = annotation.alternatives().filter(|_| !facts.is_empty()) else {
        return annotation.clone();
    };
    let mut open = all.open.clone();
    open.values_mut().for_each(|given| add_facts(given, facts));
    let function = all.function.as_ref().map(|summary| {
        let result = Abstract {
            known: summary.result.known.clone(),
            annotation: assume(&summary.result.annotation, facts),
        };
        Rc::new(Summary {
            needs: needs_less(&summary.needs, facts),
            gives: summary.gives.clone(),
            result,
            ..**summary
        })
    });
    let tuple = all.tuple.iter().map(|field| assume(field, facts)).collect();
    Alternatives {
        open,
        function,
        tuple,
        guard: all.guard.as_ref().map(|needs| needs_less(needs, facts)),
    }
    .into()
}

pub(super) fn identifiers(locals: &[Local]) -> Identifiers {
    locals.iter().map(|local| local.identifier).collect()
}

impl Solver {
    /// The identifiers of `term` that were made from `first` on.
    pub fn made_since(&mut self, first: Identifier, term: &dyn Term) -> Identifiers {
        if !self.spend(term.measure().size / 4) {
            return Identifiers::new();
        }
        term.free().into_iter().filter(|&identifier| identifier >= first).collect()
    }

    /// Adds the needs that one need or path has come to: `inner`, under its binders and with its facts.
    pub fn add_resolved(
        &mut self,
        out: &mut Needs,
        inner: Needs,
        locals: &Identifiers,
        given: &Facts,
        trail: Trail,
    ) {
        let mut resolved = Needs::new();
        for (goal, need) in inner {
            if let Some(need) = less(&goal.body, need, given) {
                let trail = Aside(self.trails.then(need.trail.0, trail));
                resolved.insert(goal, Need { trail, ..need });
            }
        }
        add_needs(out, self.forget_in_needs(resolved, locals));
    }

    pub fn forget(&mut self, annotation: &Annotation, gone: &Identifiers) -> Annotation {
        let Some(all) = annotation.alternatives().filter(|_| !gone.is_empty()) else {
            return annotation.clone();
        };
        self.bounded(1, |solver| {
            let mut kept = Alternatives::default();
            for (path, given) in &all.open {
                let (path, given) = solver.quantified(path.clone(), given.clone(), gone);
                kept.add_open(path, given);
            }
            kept.function = all.function.as_ref().map(|summary| {
                let is_free = |identifier: &Identifier| {
                    *identifier != summary.parameter && *identifier != summary.result_name
                };
                let gone = &gone.iter().copied().filter(is_free).collect();
                let known = Rewriter::forgetting(solver, gone).known(&summary.result.known);
                Rc::new(Summary {
                    needs: solver.forget_in_needs(summary.needs.clone(), gone),
                    gives: solver.forget_in_facts(summary.gives.clone(), gone),
                    result: Abstract {
                        known,
                        annotation: solver.forget(&summary.result.annotation, gone),
                    },
                    ..**summary
                })
            });
            kept.tuple = all.tuple.iter().map(|field| solver.forget(field, gone)).collect();
            kept.guard = all.guard.clone().map(|needs| solver.forget_in_needs(needs, gone));
            kept.into()
        })
    }

    pub fn forget_in_needs(&mut self, needs: Needs, gone: &Identifiers) -> Needs {
        if gone.is_empty() {
            return needs;
        }
        let mut kept = Needs::new();
        for (goal, Need { given, mut trail }) in needs {
            let was_closed = goal.locals.is_empty();
            let (goal, given) = self.quantified(goal, given, gone);
            if let Some(event) = goal.body.event().filter(|_| was_closed && !goal.locals.is_empty())
            {
                trail.0 = self.trails.lost(trail.0, event.clone(), goal.locals[0].identifier);
            }
            add_need(&mut kept, goal, Need { given, trail });
        }
        kept
    }

    pub fn forget_in_facts(&mut self, facts: Facts, gone: &Identifiers) -> Facts {
        let mentions_gone =
            !gone.is_empty() && facts.free().iter().any(|identifier| gone.contains(identifier));
        if mentions_gone { Rewriter::forgetting(self, gone).facts(&facts) } else { facts }
    }

    /// Binds those of `gone` that are in the body. The facts keep those, and lose the others.
    pub fn quantified<T: Term>(
        &mut self,
        term: ForAll<T>,
        given: Facts,
        gone: &Identifiers,
    ) -> (ForAll<T>, Facts) {
        self.spend((term.body.measure() + given.measure()).size / 4);
        let mut locals = term.locals;
        let is_bound = |locals: &[Local], identifier| {
            locals.iter().any(|local| local.identifier == identifier)
        };
        for identifier in term.body.free() {
            if gone.contains(&identifier) && !is_bound(&locals, identifier) {
                locals.push(Local { identifier, variable: Aside(self.variable_of(identifier)) });
            }
        }
        let unbound = given
            .free()
            .into_iter()
            .filter(|&identifier| gone.contains(&identifier) && !is_bound(&locals, identifier));
        let given = self.forget_in_facts(given, &unbound.collect());
        (ForAll { body: term.body, locals }, given)
    }

    /// What is left of a scope's value and facts outside it. Its identifiers start
    /// at `first`. With a `name` for the value, facts about the value survive.
    pub fn leave(
        &mut self,
        first: Identifier,
        value: Abstract,
        mut facts: Facts,
        name: Option<Identifier>,
    ) -> (Abstract, Facts) {
        if !self
            .spend(value.measure().size.saturating_mul(1 + facts.len().min(MOST_EVENTS) / 16) / 4)
        {
            return Default::default();
        }
        let mut value = Abstract { annotation: assume(&value.annotation, &facts), ..value };
        if let Some(name) = name {
            let is_local =
                |known: &Known| known.free().iter().any(|&identifier| identifier >= first);
            let mut aliases = Vec::new();
            value.known = exposed(&value.known, Known::Name(name), &is_local, &mut aliases);
            let variants: Vec<_> = facts.iter().flat_map(|fact| variants(fact, &aliases)).collect();
            aliases.retain(|alias| is_local(&alias.0));
            if !aliases.is_empty() {
                value.annotation =
                    Rewriter::replacing(self, &aliases).annotation(&value.annotation);
                facts = Rewriter::replacing(self, &aliases).facts(&facts);
            }
            facts.extend(variants);
        } else {
            (value.known, facts) = Default::default();
        }
        let gone = self.made_since(first, &value.annotation);
        value.annotation = self.forget(&value.annotation, &gone);
        let gone = self.made_since(first, &facts);
        (value, self.forget_in_facts(facts, &gone))
    }
}

/// `known` as it is known outside its scope, where it is called `name`. Lists
/// the parts of `known` with what each can be called there.
fn exposed(
    known: &Known,
    name: Known,
    is_local: &impl Fn(&Known) -> bool,
    aliases: &mut Vec<(Known, Known)>,
) -> Known {
    if known.is_exact() && aliases.len() < MOST_PARTS {
        aliases.push((known.clone(), name.clone()));
    }
    match known.opened() {
        Some((built, parts)) => {
            let exposed = |(index, part)| {
                exposed(part, name.part(built, index, parts.len()), is_local, aliases)
            };
            Known::built(built, parts.iter().enumerate().map(exposed).collect())
        }
        None if *known == Known::Unknown || is_local(known) => name,
        None => known.clone(),
    }
}

/// An event with some of its arguments called by their aliases.
fn variants(fact: &Fact, aliases: &[(Known, Known)]) -> Vec<Fact> {
    const MOST: usize = 16;
    let Fact::Event(event) = fact else { return Vec::new() };
    let mut events = Vec::new();
    for (index, argument) in event.arguments.iter().enumerate() {
        let alias = argument.replaced(aliases);
        if alias != *argument {
            let mut more: Vec<_> =
                std::iter::once(event).chain(&events).take(MOST).cloned().collect();
            more.iter_mut().for_each(|event| event.arguments[index] = alias.clone());
            events.extend(more);
        }
    }
    events.into_iter().filter_map(|event| event.into_fact()).collect()
}
