//! The state of type inference, and how it says what it expects.
//!
//! A type error is reported and inference goes on, so one build shows them all.

use std::collections::{BTreeSet, HashMap, HashSet};

use smol_str::SmolStr;

use super::declared::VariantType;
use super::print::Printer;
use super::scheme::Scheme;
use super::shape::Shape;
use super::store::{Head, Node, Store, Type};
use super::typing::Typing;
use super::unify::Mismatch;
use crate::analysis::Rules;
use crate::code::{FunctionId, Operand, Position, Span};
use crate::diagnostic::{Class, Html, Limit, Mistyped, Problem, Report, Site, nearest};
use crate::limits::{Exhausted, Fuel};
use crate::lower::Lowered;
use crate::lower::interface::Definition;
use crate::semantics::Domain;

pub(crate) fn infer(
    program: &Lowered,
    rules: Rules,
    reports: &mut Vec<Report>,
) -> Result<Typing, (Limit, Span)> {
    let mut store = Store::new(rules, Fuel::for_steps(program.step_count()));
    let mut definitions = program.interface.types.iter().map(|each| &each.definition);
    let has_newtypes = definitions.any(|each| matches!(each, Definition::Newtype { .. }));
    let mut inference = Inference {
        program,
        rules,
        variants: store.declare(program),
        store,
        variables: vec![Type::UNIT.into(); program.variables.len()],
        functions: vec![Type::UNIT.into(); program.code.functions.len()],
        endless: BTreeSet::new(),
        unfinished_endless: BTreeSet::new(),
        predicates_used: has_newtypes.then(HashMap::new),
        at: Position::default(),
        arms: Vec::new(),
        exits: HashSet::new(),
        loops: Vec::new(),
        exhausted: false,
        ill_typed: HashSet::new(),
        reports,
    };
    let result =
        inference.body(FunctionId::MAIN).map_err(|Exhausted| (Limit::Types, inference.here()))?;
    inference.check_replying_result(result);
    if inference.exhausted {
        return Err((Limit::Types, result.span));
    }
    let Inference { mut store, variables, functions, endless, ill_typed, .. } = inference;
    // Taking data for something more is only less precise.
    let holds_data =
        variables.iter().map(|scheme| store.is_data(scheme.body).unwrap_or(false)).collect();
    let is_closure = |scheme: &Scheme| {
        matches!(store.node(scheme.body), Node::Built { head: Head::Fun(_) | Head::Page(_), .. })
    };
    let never_data = variables.iter().map(is_closure).collect();
    let [variables, functions] =
        [variables, functions].map(|all| all.iter().map(|scheme| scheme.body).collect());
    Ok(Typing {
        store,
        result: result.of,
        holds_data,
        never_data,
        variables,
        functions,
        endless,
        ill_typed,
    })
}

/// A type, and the expression that has it.
#[derive(Clone, Copy)]
pub(super) struct Typed {
    pub of: Type,
    pub span: Span,
}

pub(super) struct Inference<'a> {
    pub program: &'a Lowered,
    pub rules: Rules,
    pub store: Store,
    /// For those of declared enums.
    pub variants: Vec<VariantType>,
    pub variables: Vec<Scheme>,
    /// For each `fun`.
    pub functions: Vec<Scheme>,
    /// The declared functions that never return.
    pub endless: BTreeSet<FunctionId>,
    /// Those of them whose types are still being inferred.
    pub unfinished_endless: BTreeSet<FunctionId>,
    /// In a program with newtypes: the predicates that are not declared, by name and number of values.
    pub predicates_used: Option<HashMap<(SmolStr, usize), Vec<Typed>>>,
    pub at: Position,
    /// For each unfinished choice, its arms so far.
    pub arms: Vec<Vec<Typed>>,
    /// The types of the `result`s that `desugar` has made of `return`s.
    pub exits: HashSet<Type>,
    /// For each unfinished loop, the type of its elements and then of its body.
    pub loops: Vec<Type>,
    /// A limit was met where it could not be returned. The next step returns it.
    pub exhausted: bool,
    pub ill_typed: HashSet<Position>,
    pub reports: &'a mut Vec<Report>,
}

impl Inference<'_> {
    pub fn here(&self) -> Span {
        self.program.span(self.at)
    }

    pub fn typed(&self, of: Type) -> Result<Typed, Exhausted> {
        Ok(Typed { of, span: self.here() })
    }

    pub fn report(&mut self, problem: impl Into<Problem>, span: Span) {
        self.ill_typed.insert(self.at);
        self.reports.push(Report::new(problem, span));
    }

    pub fn expect(&mut self, found: Typed, expected: Type, site: Site) {
        let outcome = self.store.flow(found.of, expected);
        self.explain(outcome, found, expected, site);
    }

    pub fn expect_operand(&mut self, operand: &Operand, expected: Type, site: Site) {
        let found = self.value(operand);
        self.expect(found, expected, site);
    }

    pub fn require(&mut self, class: Class, operand: &Operand) -> Typed {
        let found = self.value(operand);
        let outcome = self.store.require(class, found.of);
        self.explain(outcome, found, found.of, Site::Plain);
        found
    }

    /// A page that is at most `shape`.
    pub fn page_up_to(&mut self, shape: Shape) -> Type {
        let variable = self.store.shapes.at_least(Shape::Nothing, self.store.level);
        // Nothing has flowed into it yet.
        let _ = self.store.shapes.at_most(variable, shape);
        self.store.build(Head::Page(variable), [])
    }

    pub fn explain(
        &mut self,
        outcome: Result<(), Mismatch>,
        found: Typed,
        expected: Type,
        site: Site,
    ) {
        let Err(mismatch) = outcome else { return };
        let mut printer = Printer::new(&self.store);
        let mut print = |of| printer.print(of, &mut ());
        let problem: Problem = match mismatch {
            Mismatch::Exhausted => return self.exhausted = true,
            Mismatch::Heads => {
                Mistyped::Mismatch { expected: print(expected), found: print(found.of), site }
                    .into()
            }
            Mismatch::NoField(field, of) => Mistyped::NoField {
                field,
                found: print(of),
                others: self.store.field_names(of),
                site,
            }
            .into(),
            Mismatch::Fields(first, second) => {
                let [first, second] = [first, second].map(|of| self.store.field_names(of));
                let (field, near) = stray_field(&first, &second)
                    .or(stray_field(&second, &first))
                    .unwrap_or_default();
                Mistyped::Fields {
                    expected: print(expected),
                    found: print(found.of),
                    field,
                    near,
                    site,
                }
                .into()
            }
            Mismatch::Cycle => Mistyped::Endless.into(),
            Mismatch::Class(Class::OverriddenAction, of)
                if matches!(self.store.node(of), Node::Built { head: Head::Page(_), .. }) =>
            {
                Html::Overridden(None).into()
            }
            Mismatch::Class(class, of) => {
                Mistyped::NotInClass { class, found: print(of), site }.into()
            }
            Mismatch::Shapes(conflict) => match (conflict.expected, conflict.found) {
                (Shape::Form(posted), Shape::Form(labels))
                    if self.rules.has_subtypes() || site == Site::Posted =>
                {
                    let names = || labels.iter().map(|label| label.name.as_str());
                    let stray = posted.iter().find(|each| names().all(|name| name != each.name));
                    let near = stray.and_then(|stray| nearest(&stray.name, names()));
                    Mistyped::Labels { posted: posted.to_vec(), labels: labels.to_vec(), near }
                        .into()
                }
                (expected, found) => {
                    let unrelated = !self.rules.has_subtypes();
                    Mistyped::Page {
                        expected: expected.to_string(),
                        found: found.to_string(),
                        unrelated,
                    }
                    .into()
                }
            },
        };
        self.report(problem, found.span);
    }

    /// As [`Self::common`], for arms that may `return`. An error is about what they give or return.
    pub fn common_exit(&mut self, arms: &[Typed], site: Site) -> Option<Type> {
        arms.iter().find(|arm| self.exits.contains(&arm.of))?;
        let sides = [0, 1].map(|side| {
            let parts = arms.iter().map(|arm| match self.store.node(arm.of) {
                Node::Built { head: Head::Result, parts, .. } => {
                    Some(Typed { of: parts[side], ..*arm })
                }
                _ => None,
            });
            parts.collect::<Option<Vec<_>>>()
        });
        let [Some(given), Some(returned)] = sides else { return None };
        let parts = [self.common(given, site), self.common(returned, Site::Returned)];
        let whole = self.store.build(Head::Result, parts);
        self.exits.insert(whole);
        Some(whole)
    }

    /// The type that several values all flow into.
    pub fn common(&mut self, mut values: Vec<Typed>, site: Site) -> Type {
        // Two variables are made equal, not joined by an edge, so the solved types go first.
        values.sort_by_key(|value| self.store.is_variable(value.of));
        let common = self.store.variable();
        let before = self.reports.len();
        for value in values {
            if self.reports.len() == before {
                self.expect(value, common, site);
            }
        }
        if self.reports.len() == before { common } else { self.store.variable() }
    }
}

/// A field that only the first record has, and one of the second's alone that it may be a slip for.
fn stray_field(first: &[SmolStr], second: &[SmolStr]) -> Option<(SmolStr, Option<SmolStr>)> {
    let stray = first.iter().find(|name| second.binary_search(name).is_err())?;
    let others = second.iter().filter(|name| first.binary_search(name).is_err());
    Some((stray.clone(), nearest(stray, others.map(SmolStr::as_str))))
}
