//! The laws of terms, on a store with no program.

use std::collections::BTreeSet;

use super::{Condition, Substitution, Tag, TermKind, Terms, Traits};
use crate::analysis::types::{ClosureVariables, Type};
use crate::code::{Binary, Code, FieldId, FunctionId};

/// As `fun hold(x, n) { fun() { … } }` has them: the type of `x` does not show, and `n` is a number.
fn closure_types(_: FunctionId, _: usize) -> ClosureVariables {
    ClosureVariables {
        own: Some(BTreeSet::new()),
        held: vec![BTreeSet::from([Type::INT]), BTreeSet::new()],
    }
}

pub(crate) fn empty(code: &Code) -> Terms<'_> {
    Terms::new(code, &closure_types)
}

fn coin(terms: &mut Terms) -> Condition {
    let name = terms.fresh();
    terms.test(name)
}

/// The condition whose truth table has these bits.
fn from_table(terms: &mut Terms, tests: &[Condition], table: u8) -> Condition {
    let Some((&test, rest)) = tests.split_first() else { return Condition::of(table & 1 == 1) };
    let [yes, no] = [table >> (1 << rest.len()), table].map(|half| from_table(terms, rest, half));
    terms.branch(test, yes, no)
}

#[test]
fn conditions_agree_with_their_truth_tables_and_have_one_spelling() {
    let code = Code::default();
    let terms = &mut empty(&code);
    let tests = [(); 3].map(|()| coin(terms));
    let all: Vec<_> = (0..=255).map(|table| from_table(terms, &tests, table)).collect();
    assert_eq!(BTreeSet::from_iter(&all).len(), 256);
    for (a, b) in (0..256).flat_map(|a| (0..256).map(move |b| (a, b))) {
        assert_eq!(terms.and(all[a], all[b]), all[a & b]);
        assert_eq!(terms.or(all[a], all[b]), all[a | b]);
        assert_eq!(terms.implies(all[a], all[b]), a & !b == 0);
        let simpler = terms.within(all[a], all[b]);
        assert_eq!(terms.and(simpler, all[b]), all[a & b]);
    }
    let first = terms.tests(tests[0]);
    for (table, &condition) in all.iter().enumerate() {
        let either = (table >> 4 | table) & 15;
        assert_eq!(terms.for_some(condition, &first), all[either << 4 | either]);
    }
    assert_eq!(terms.broken(), None);
}

#[test]
fn substitution_is_simultaneous_and_folds() {
    let code = Code::default();
    let terms = &mut empty(&code);
    let [a, b, one, three] = [terms.fresh(), terms.fresh(), terms.int(1), terms.int(3)];
    let [ours, swapped] = [(a, b), (b, a)].map(|(x, y)| terms.binary(Binary::Subtract, x, y));
    for ([for_a, for_b], expected) in [([b, a], swapped), ([three, one], terms.int(2))] {
        let mut substitution = Substitution::of(a, for_a);
        substitution.insert(b, for_b);
        assert_eq!(terms.rewrite(ours, &mut substitution), expected);
    }
}

#[test]
fn closures_are_alike_only_if_what_differs_has_one_type() {
    let code = Code::default();
    let terms = &mut empty(&code);
    let [x, y, m, n] = [(); 4].map(|()| terms.fresh());
    let [first, other_number, other_value] = [[x, m], [x, n], [y, m]].map(|held| {
        let closure = terms.intern(TermKind::Closure(FunctionId::MAIN), &held);
        terms.likeness(closure)
    });
    assert!(first == other_number && first != other_value);
}

#[test]
fn changes_to_one_record_merge_field_by_field() {
    let code = Code::default();
    let terms = &mut empty(&code);
    let ([record, other, new], field, holds) =
        ([(); 3].map(|()| terms.fresh()), FieldId(0), coin(terms));
    let (changed, fails) = (terms.with(record, field, new), terms.not(holds));
    let choice = terms.choice(&[(holds, changed), (fails, record)]);
    let merged = terms.as_one_record(choice).unwrap();
    assert_eq!(terms.kind(merged), TermKind::With(field));
    assert_eq!(terms.field(merged, field), terms.field(choice, field));
    let of_two = terms.choice(&[(holds, changed), (fails, other)]);
    assert_eq!(terms.as_one_record(of_two), None);
}

#[test]
fn a_part_that_is_not_understood_keeps_its_functions_and_breaks_an_invariant() {
    let code = Code::default();
    let terms = &mut empty(&code);
    let closure = terms.intern(TermKind::Closure(FunctionId::MAIN), &[]);
    let some = terms.built(Tag::Some, &[closure]);
    assert_eq!((terms.part_of(some, Tag::Some, 0), terms.broken()), (closure, None));
    let field = terms.field(some, FieldId(0));
    assert!(terms.has(field, Traits::CODE) && terms.broken().is_some());
}

#[test]
fn what_is_worked_out_without_fuel_is_not_remembered() {
    let code = Code::default();
    let terms = &mut empty(&code);
    let tests = [(); 3].map(|()| coin(terms));
    let [a, b] = [0b0110_1001, 0b0011_0101].map(|table| from_table(terms, &tests, table));
    for fuel in 0..20 {
        terms.refuel(fuel);
        terms.and(a, b);
    }
    terms.refuel(10_000);
    assert_eq!(terms.and(a, b), from_table(terms, &tests, 0b0010_0001));
    assert_eq!(terms.broken(), None);
}
