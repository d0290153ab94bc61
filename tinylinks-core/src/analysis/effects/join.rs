//! Where two paths or two values meet: needs add up, and facts intersect.

use std::collections::btree_map::Entry;
use std::rc::Rc;

use super::known::Known;
use super::rewrite::Rewriter;
use super::scope::MOST_PENDING;
use super::solver::Solver;
use super::terms::{
    Abstract, Alternatives, Annotation, Call, Fact, Facts, ForAll, Goal, Need, Needs, Path, Summary,
};
use super::walk::Term;
use crate::code::{Constant, Constructor};

/// An intersection that must wait, and is larger than this, is made at once.
const LARGEST_EITHER: usize = 256;

/// What holds whichever of the two does.
pub(super) fn meet(a: &Facts, b: &Facts) -> Facts {
    if a.contains(&Fact::Never) {
        return b.clone();
    }
    if b.contains(&Fact::Never) {
        return a.clone();
    }
    let mut both: Facts = a.intersection(b).cloned().collect();
    if both.len() < a.len().min(b.len())
        && a.iter().chain(b).any(|fact| fact.is_pending() && !both.contains(fact))
    {
        let mut sides = [a, b].map(|side| side.difference(&both).cloned().collect::<Facts>());
        sides.sort();
        if (sides[0].measure() + sides[1].measure()).size <= LARGEST_EITHER {
            both.insert(Fact::Either(Rc::new(sides)));
        } else {
            both.extend(meet_now(&sides[0], &sides[1]));
        }
    }
    both
}

/// As [`meet`], but leaves no intersection waiting. Calls that differ only in their data count as one.
pub(super) fn meet_now(a: &Facts, b: &Facts) -> Facts {
    if a.contains(&Fact::Never) || b.contains(&Fact::Never) {
        return meet(a, b);
    }
    let [ours, theirs] = [a, b].map(|side| {
        let mut calls = Vec::new();
        add_calls(side, &mut calls);
        calls
    });
    let unmatched = ours.iter().filter(|call| !b.contains(&Fact::After(Rc::clone(call))));
    let alike =
        unmatched.flat_map(|ours| theirs.iter().filter_map(|theirs| common_call(ours, theirs)));
    let mut both: Facts = alike.map(Fact::After).collect();
    both.extend(a.intersection(b).cloned());
    both
}

/// The calls that are sure to have been made.
fn add_calls(facts: &Facts, calls: &mut Vec<Rc<Call>>) {
    for fact in facts.iter().rev().take(MOST_PENDING) {
        match fact {
            Fact::After(call) => calls.push(call.clone()),
            Fact::Either(sides) => add_calls(&meet_now(&sides[0], &sides[1]), calls),
            Fact::Never | Fact::Event(_) => break,
        }
    }
}

fn common_call(a: &Call, b: &Call) -> Option<Rc<Call>> {
    fn common_path(a: &Path, b: &Path) -> Option<Path> {
        match (a, b) {
            (Path::Result(a), Path::Result(b)) => common_call(a, b).map(Path::Result),
            _ => (a == b).then(|| a.clone()),
        }
    }
    let callee = common_path(&a.callee, &b.callee)?;
    let common = |a: &Known, b: &Known| if a == b { a.clone() } else { Known::Unknown };
    // A guard gives nothing, so it can stand for any argument.
    let is_same = a.argument.annotation == b.argument.annotation;
    let annotation =
        if is_same { a.argument.annotation.clone() } else { Annotation::guard(Needs::new()) };
    let argument = Abstract { known: common(&a.argument.known, &b.argument.known), annotation };
    Some(Call::new(callee, argument, common(&a.result, &b.result)))
}

/// The facts of all of these. With none, the point is never reached.
pub(super) fn meet_all(all: impl IntoIterator<Item = Facts>) -> Facts {
    all.into_iter().reduce(|a, b| meet(&a, &b)).unwrap_or_else(|| [Fact::Never].into())
}

pub(super) fn add_need(needs: &mut Needs, goal: ForAll<Goal>, need: Need) {
    match needs.entry(goal) {
        Entry::Vacant(entry) => drop(entry.insert(need)),
        Entry::Occupied(mut entry) => {
            let given = meet(&entry.get().given, &need.given);
            // The use that knows less is the one to blame.
            let trail = if need.given.len() < entry.get().given.len() {
                need.trail
            } else {
                entry.get().trail
            };
            entry.insert(Need { given, trail });
        }
    }
}

pub(super) fn add_needs(needs: &mut Needs, more: Needs) {
    if needs.is_empty() {
        *needs = more;
    } else {
        more.into_iter().for_each(|(goal, need)| add_need(needs, goal, need));
    }
}

impl Alternatives {
    pub(super) fn add_open(&mut self, path: ForAll<Path>, given: Facts) {
        self.open.entry(path).and_modify(|known| *known = meet(known, &given)).or_insert(given);
    }
}

impl Solver {
    /// The annotation of a value that is one of these.
    pub fn union(&mut self, mut annotations: Vec<Annotation>) -> Annotation {
        annotations.retain(|annotation| !annotation.is_empty());
        annotations.dedup();
        if annotations.len() <= 1 {
            return annotations.pop().unwrap_or_default();
        }
        let size = annotations
            .iter()
            .fold(0, |size: usize, each| size.saturating_add(each.measure().size));
        self.bounded(size / 4, |solver| {
            let mut union = Alternatives::default();
            let (mut functions, mut fields) = (Vec::new(), Vec::<Vec<_>>::new());
            for each in annotations.iter().filter_map(Annotation::alternatives) {
                each.open
                    .iter()
                    .for_each(|(path, given)| union.add_open(path.clone(), given.clone()));
                functions.extend(each.function.clone());
                fields.resize(fields.len().max(each.tuple.len()), Vec::new());
                fields.iter_mut().zip(&each.tuple).for_each(|(all, field)| all.push(field.clone()));
                if let Some(needs) = &each.guard {
                    add_needs(union.guard.get_or_insert_default(), needs.clone());
                }
            }
            union.tuple = fields.into_iter().map(|all| solver.union(all)).collect();
            functions.dedup();
            union.function = if functions.len() > 1 {
                Some(Rc::new(solver.merged(&functions)))
            } else {
                functions.pop()
            };
            union.into()
        })
    }

    fn merged(&mut self, functions: &[Rc<Summary>]) -> Summary {
        let (parameter, result_name) = (self.fresh(None), self.fresh(None));
        let (mut needs, mut endings) = (Needs::new(), Vec::new());
        for function in functions {
            let renamed = Rewriter::new(self).summary_named(function, parameter, result_name);
            add_needs(&mut needs, renamed.needs);
            endings.push((renamed.result, renamed.gives));
        }
        let (result, gives) = self.either(endings, Known::Name(result_name));
        Summary { parameter, result_name, needs, gives, result }
    }

    /// The value, called `name`, and the facts after one of several paths.
    pub fn either(
        &mut self,
        mut endings: Vec<(Abstract, Facts)>,
        name: Known,
    ) -> (Abstract, Facts) {
        let annotation =
            self.union(endings.iter().map(|ending| ending.0.annotation.clone()).collect());
        endings.retain(|ending| !ending.1.contains(&Fact::Never));
        let known = endings
            .iter()
            .map(|ending| ending.0.known.clone())
            .reduce(|a, b| a.common(&b, name.clone()));
        // Where the value is `None`, anything is true of what it holds.
        let content = name.part(Constructor::Some, 0, 1);
        let is_about_content = |fact: &Fact| matches!(fact, Fact::Event(event) if event.arguments.iter().any(|each| each.mentions(&|term| *term == content)));
        let (nones, others): (Vec<_>, Vec<_>) = endings
            .into_iter()
            .partition(|ending| ending.0.known == Known::Constant(Constant::None));
        let otherwise = meet_all(others.into_iter().map(|ending| ending.1));
        let mut facts = meet(&meet_all(nones.into_iter().map(|ending| ending.1)), &otherwise);
        facts.extend(otherwise.into_iter().filter(is_about_content));
        (Abstract { known: known.unwrap_or(name), annotation }, facts)
    }
}
