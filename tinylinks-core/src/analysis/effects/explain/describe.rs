//! The effects that are printed beside the type of a program's result.
//!
//! A function is described by calling it on an argument that is not known. So what it does with a
//! callback prints as `pre(f(x))` and `post(f(x))`, though each real call has an instance of its own.

use super::phrase::{Phrase, Word, name_of, phrase};
use crate::analysis::effects::algebra::{Need, Record, Trail};
use crate::analysis::effects::caps::{DESCRIBED, Detail};
use crate::analysis::effects::domain::Checker;
use crate::analysis::effects::tables::Table;
use crate::analysis::effects::terms::{Condition, Tag, Term, TermKind, Traits};
use crate::code::{FunctionId, Step};

/// What holds when a program ends.
pub(crate) struct Conclusion {
    /// The paper's `Dval`. `None` for a function or a page as it is written, which has none.
    pub value: Option<Option<String>>,
    pub description: Description,
    /// The events that are sure to have occurred, and whether each was asserted.
    pub events: Vec<(Clause, bool)>,
}

/// A caller may drop it on a small stack.
impl Drop for Conclusion {
    fn drop(&mut self) {
        let mut open = vec![std::mem::take(&mut self.description)];
        while let Some(description) = open.pop() {
            match description {
                Description::Fields(fields) => open.extend(fields),
                Description::Function { result, .. } => open.push(*result),
                Description::Plain | Description::Page(_) => {}
            }
        }
    }
}

/// A list, an option or a variant has that of what it holds.
#[derive(Clone, Default)]
pub(crate) enum Description {
    #[default]
    Plain,
    Fields(Vec<Description>),
    Page(Vec<Clause>),
    Function {
        needs: Vec<Clause>,
        gives: Vec<Clause>,
        result: Box<Description>,
    },
}

impl Description {
    pub fn field(&self, index: usize) -> &Description {
        let fields = if let Description::Fields(fields) = self { &fields[..] } else { &[] };
        fields.get(index).unwrap_or(&Description::Plain)
    }
}

#[derive(Clone)]
pub(crate) struct Clause {
    pub said: Said,
    /// The lists that it ranges over, and its condition.
    pub qualifiers: Phrase,
}

#[derive(Clone)]
pub(crate) enum Said {
    Event {
        predicate: String,
        values: Vec<Phrase>,
    },
    /// What this call or page needs.
    Before(Phrase),
    /// What this call gives.
    After(Phrase),
}

struct Describer<'c, 'a> {
    checker: &'c mut Checker<'a>,
    names: Table<Term, Phrase>,
    room: usize,
}

pub(crate) fn conclusion(checker: &mut Checker, result: Term, is_closure: &[bool]) -> Conclusion {
    let program = checker.program;
    let mut names = Table::default();
    for &(_, id, value) in
        checker.prover.journal.bindings.iter().filter(|each| each.0 == Record::default())
    {
        if let Some(name) = program
            .variable(id)
            .name
            .as_ref()
            .filter(|_| checker.prover.terms.has(value, Traits::OPEN))
        {
            names.entry(value).or_insert_with(|| name.as_str().into());
        }
    }
    let is_as_written = program.code.function(FunctionId::MAIN).steps.iter().rev().nth(1).is_some_and(|step| {
        matches!(step, Step::Closure { to, .. } | Step::EndPage { to } | Step::Construct { to, .. }
            if is_closure[program.variable_id(FunctionId::MAIN, *to).index()])
    });
    let value = phrase(&checker.prover.terms, result, &|_| None).map(|value| value.text(&[], ""));
    let mut describer = Describer { checker, names, room: DESCRIBED };
    let prover = &mut describer.checker.prover;
    let mut facts: Vec<_> = prover.frame.events().collect();
    facts.retain(|fact| prover.terms.implies(prover.frame.path, fact.when));
    let events = facts.into_iter().filter_map(|fact| {
        let is_asserted = describer.checker.prover.frame.asserted.contains(&fact.claim);
        Some((describer.clause(fact.claim, Condition::ALWAYS)?, is_asserted))
    });
    let events = events.collect();
    Conclusion {
        value: (!is_as_written).then_some(value),
        description: describer.describe(result, 0),
        events,
    }
}

impl Describer<'_, '_> {
    /// `depth` functions are around it.
    fn describe(&mut self, value: Term, depth: usize) -> Description {
        let prover = &mut self.checker.prover;
        if !prover.terms.has(value, Traits::CARRIES)
            || self.room == 0
            || prover.terms.is_exhausted()
        {
            return Description::Plain;
        }
        self.room -= 1;
        let alternatives =
            prover.terms.alternatives(value, Condition::ALWAYS).into_iter().map(|arm| arm.1);
        let Some(shown) =
            alternatives.into_iter().find(|&value| prover.terms.has(value, Traits::RICH))
        else {
            return Description::Plain;
        };
        let parts = prover.terms.parts(shown).to_vec();
        match prover.terms.kind(shown) {
            TermKind::Closure(_) | TermKind::Function(_) => self.function(value, depth),
            TermKind::Page | TermKind::Guard(_) => {
                let outer = prover.enter(Condition::ALWAYS);
                prover.demand_safe(TermKind::Show, value, Condition::ALWAYS, Trail::default());
                let needs = std::mem::replace(&mut prover.frame, outer).needs;
                Description::Page(self.needs(needs))
            }
            TermKind::Built(Tag::Tuple(_) | Tag::Record(_)) => Description::Fields(
                parts.into_iter().map(|part| self.describe(part, depth)).collect(),
            ),
            TermKind::Built(Tag::Cons) | TermKind::Append { .. } | TermKind::Items(_) => {
                let item = prover.draw(value, Condition::ALWAYS);
                self.describe(item, depth)
            }
            _ => parts.first().map_or(Description::Plain, |&held| self.describe(held, depth)),
        }
    }

    fn function(&mut self, function: Term, depth: usize) -> Description {
        let terms = &mut self.checker.prover.terms;
        let given @ [argument, _] = [terms.fresh_carrying(true), terms.fresh()];
        self.names.insert(argument, Phrase(vec![Word::Parameter(depth)]));
        let detour = self.checker.prover.begin_detour(Condition::ALWAYS);
        let result = self.checker.apply_apart(function, given);
        let prover = &mut self.checker.prover;
        let mut call = prover.end_detour(detour, result, &given, Detail::EXACT);
        call.arguments.splice(..0, given);

        let outer = prover.enter(Condition::ALWAYS);
        let (entry, mut binding) = (prover.summaries.get(call.id), prover.binding(&call.arguments));
        let needs = entry.summary.needs.iter().chain(&entry.summary.waits).map(|need| Need {
            goal: prover.terms.rewrite(need.goal, &mut binding),
            when: prover.terms.rewrite_condition(need.when, &mut binding),
            ..need.clone()
        });
        let needs: Vec<_> = needs.collect();
        let result = prover.return_from(&call);
        let (path, mut facts) = (prover.frame.path, prover.frame.facts());
        facts.iter_mut().for_each(|fact| fact.when = prover.terms.within(fact.when, path));
        prover.frame = outer;

        if prover.terms.has(result, Traits::OPEN) {
            self.names.entry(result).or_insert(Phrase(vec![Word::Result]));
        }
        let mut gives: Vec<_> =
            facts.iter().filter_map(|fact| self.fact(fact.claim, fact.when)).collect();
        for need in needs.iter().filter(|need| need.when.is_always()) {
            if self.checker.prover.terms.kind(need.goal) == TermKind::Call {
                gives.extend(
                    self.usage(need.goal).map(|call| Clause {
                        said: Said::After(call),
                        qualifiers: Phrase::default(),
                    }),
                );
            }
        }
        Description::Function {
            needs: self.needs(needs),
            gives,
            result: Box::new(self.describe(result, depth + 1)),
        }
    }

    fn needs(&mut self, needs: Vec<Need>) -> Vec<Clause> {
        let needs: Vec<_> =
            needs.into_iter().flat_map(|need| self.checker.prover.spelled_out(need)).collect();
        needs.into_iter().filter_map(|need| self.clause(need.goal, need.when)).collect()
    }

    /// A fact whose condition cannot be written is left out. A need is then written with none.
    fn fact(&mut self, claim: Term, when: Condition) -> Option<Clause> {
        self.condition(when).and_then(|_| self.clause(claim, when))
    }

    fn clause(&mut self, mut claim: Term, mut when: Condition) -> Option<Clause> {
        let mut qualifiers = Vec::new();
        while let (TermKind::Every, &[item, list, inner]) =
            (self.checker.prover.terms.kind(claim), self.checker.prover.terms.parts(claim))
        {
            let name = format!("item{}", "'".repeat(qualifiers.len()));
            qualifiers.push(Phrase::around(
                &format!(" for {name} <- "),
                [self.value(list)],
                "",
                "",
            ));
            self.names.insert(item, name.as_str().into());
            let terms = &mut self.checker.prover.terms;
            let has_items = terms.is(list, Tag::Cons);
            (claim, when) = (inner, terms.within(when, has_items));
        }
        qualifiers.extend(self.condition(when));
        let terms = &self.checker.prover.terms;
        let said = match terms.kind(claim) {
            TermKind::Event(predicate) => Said::Event {
                predicate: terms.name_of(predicate).to_string(),
                values: terms
                    .written_values(claim)
                    .0
                    .iter()
                    .map(|&value| self.value(value))
                    .collect(),
            },
            TermKind::Show | TermKind::Use | TermKind::Call => Said::Before(self.usage(claim)?),
            _ => return None,
        };
        Some(Clause { said, qualifiers: Phrase::around("", qualifiers, "", "") })
    }

    fn usage(&self, goal: Term) -> Option<Phrase> {
        let terms = &self.checker.prover.terms;
        Some(match (terms.kind(goal), terms.parts(goal)) {
            (TermKind::Call, &[function, argument, _]) => {
                Phrase::around("", [self.value(function), self.value(argument)], "(", ")")
            }
            (TermKind::Show | TermKind::Use, &[value]) => self.value(value),
            _ => return None,
        })
    }

    fn spelt(&self, value: Term) -> Option<Phrase> {
        let terms = &self.checker.prover.terms;
        let called = |term| match terms.kind(term) {
            _ if let Some(name) = self.names.get(&term) => Some(Some(name.clone())),
            TermKind::Part(Tag::Tuple(_), index) => Some(
                self.spelt(terms.part(term, 0))
                    .map(|tuple| Phrase::around("", [tuple], "", &format!(".{index}"))),
            ),
            _ => None,
        };
        phrase(terms, value, &called)
    }

    fn value(&self, value: Term) -> Phrase {
        self.spelt(value).unwrap_or_else(|| "_".into())
    }

    /// ` if a && !b`, or nothing if it always holds. `None` if it is more than a row of tests.
    fn condition(&self, mut when: Condition) -> Option<Phrase> {
        let (terms, mut tests) = (&self.checker.prover.terms, Vec::new());
        if let Some(name) = self.names.get(&terms.value_of(when)) {
            (when, tests) = (Condition::ALWAYS, vec![name.clone()]);
        }
        while let Some((test, yes, no)) = terms.decision(when) {
            let holds = no.is_never();
            when = Some(if holds { yes } else { no }).filter(|_| holds || yes.is_never())?;
            let text = match terms.kind(test) {
                TermKind::Is(tag) => Phrase::around(
                    "",
                    [self.spelt(terms.part(test, 0))?],
                    "",
                    &format!(" is {}", name_of(terms, tag)),
                ),
                _ => self.spelt(test)?,
            };
            let is_name = terms.parts(test).is_empty();
            let (before, after) = if holds {
                ("", "")
            } else if is_name {
                ("!", "")
            } else {
                ("!(", ")")
            };
            tests.insert(0, Phrase::around(before, [text], "", after));
        }
        Some(Phrase::around(if tests.is_empty() { "" } else { " if " }, tests, " && ", ""))
    }
}
