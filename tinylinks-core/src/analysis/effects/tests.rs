//! Whole programs, checked in ways that no source can ask for.

#[path = "../../../../tests/support/cases.rs"]
mod cases;

use super::Job;
use super::caps::{Attempt, Effort};
use crate::analysis::{Rules, types};
use crate::diagnostic::Problem;
use crate::stack::on_large_stack;

/// Whether one pass accepts `source`, and whether it has lost anything by skimming.
fn pass(source: &str, effort: Effort, first: Attempt) -> (bool, bool) {
    let parsed = crate::parse(source).unwrap();
    let (program, tokens, rules) = (&parsed.unchecked.lowered, &parsed.tokens, Rules::Standard);
    let checked = on_large_stack(|| {
        let mut reports = parsed.unchecked.reports.clone();
        let typing = types::infer(program, rules, &mut reports).unwrap();
        let job = Job { program, tokens, typing: &typing, rules, has_errors: !reports.is_empty() };
        let pass = job.pass(effort, first);
        let errors = pass.outcome.expect("no limit is met").1;
        assert!(errors.iter().all(|error| matches!(error.problem, Problem::Unmet(_))));
        (errors.is_empty() && reports.is_empty(), pass.has_lost_by_skimming)
    });
    checked.unwrap_or_else(|_| panic!("{source}"))
}

fn accepts(source: &str, first: Attempt) -> bool {
    pass(source, Effort::Least, first).0
}

#[test]
fn a_coarse_attempt_forgets_which_tests_agree_in_its_own_body() {
    let body = "var b = ask(); if b { event P() }; if b { assert P() }";
    let own = format!("extern fun ask() -> bool {{ true }} {body}");
    let called = format!("extern fun ask() -> bool {{ true }} fun f() {{ {body} }} f()");
    assert_eq!(Attempt::ALL.map(|first| accepts(&own, first)), [true, false, false]);
    assert_eq!(Attempt::ALL.map(|first| accepts(&called, first)), [true, true, false]);
    assert!(accepts("event P(); assert P()", Attempt::CoarseThroughout));
}

#[test]
fn the_coarse_attempts_refuse_each_effect_error() {
    let mut all: Vec<_> = cases::files().iter().flat_map(|file| cases::cases(file)).collect();
    all.retain(|case| case.header("check") == Some("effect") && !case.source.contains("#![paper"));
    assert!(all.len() > 100, "too few cases for this test to show much");
    for case in all {
        for first in [Attempt::Coarse, Attempt::CoarseThroughout] {
            assert!(!accepts(&case.source, first), "{}, {first:?}", case.title);
        }
    }
}

#[test]
fn a_table_is_looked_into_only_if_it_reaches_a_fact_or_a_need() {
    let arms: String = (0..100).map(|n| format!("case {n} -> {} ", 2 * n)).collect();
    let source = |rest| format!("fun twice(n) {{ switch n {{ {arms} _ -> 0 }} }} {rest}");
    let shown = source("<p>{twice(3)}{href({ assert P(); <p/> })}</p>");
    assert_eq!(pass(&shown, Effort::Least, Attempt::Fine), (false, false));
    let relied_on = source("event P(6); assert P(twice(3))");
    assert_eq!(pass(&relied_on, Effort::Least, Attempt::Fine), (false, true));
    assert_eq!(pass(&relied_on, Effort::Closer, Attempt::Fine), (true, false));
}
