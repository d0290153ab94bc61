//! A program that the macro loads is shortened, and reads Rust's rows in place. It does all that its
//! steps as written would do over plain values.
//!
//! `TINYLINKS_PROGRAMS` and `TINYLINKS_FIRST_SEED` make the runs longer.

#[path = "../support/cases.rs"]
#[expect(dead_code, reason = "only their source is needed")]
mod cases;
mod data;
#[path = "../support/generator/mod.rs"]
#[expect(dead_code, reason = "nothing is shrunk")]
mod generator;
mod pages;
mod twins;

use std::ops::Range;

use tinylinks_core::{Budget, Kind, RunErrorKind};
use twins::Twins;

fn seeds(count: u64) -> Range<u64> {
    let setting =
        |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let first = setting("TINYLINKS_FIRST_SEED", 0);
    first..first + setting("TINYLINKS_PROGRAMS", count)
}

#[test]
fn generated_pages_are_the_same_in_fewer_steps() {
    let mut tally = twins::Tally::default();
    for seed in seeds(400) {
        let source = pages::program(seed);
        match Twins::of(&source) {
            Ok(twins) => twins.compare(&mut tally),
            // Some literals are nested as HTML does not allow.
            Err(errors) => assert_eq!(errors[0].kind, Kind::Html, "{errors:?}\n{source}"),
        }
    }
    println!("{tally:?}");
    assert!(
        tally.programs > 300 && tally.pages > tally.programs && tally.tokens > 200,
        "{tally:?}"
    );
    for kind in [RunErrorKind::Html, RunErrorKind::Arithmetic, RunErrorKind::Reply] {
        assert!(tally.faults.contains(&kind), "no program has a fault of the kind {kind:?}");
    }
    assert!(10 * tally.shortened_steps < 9 * tally.written_steps, "{tally:?}");
}

#[test]
fn generated_programs_with_events_and_closures_are_the_same() {
    let mut tally = twins::Tally::default();
    let sources = seeds(300).map(|seed| generator::program(seed, None).to_string());
    sources.filter_map(|source| Twins::of(&source).ok()).for_each(|it| it.compare(&mut tally));
    assert!(tally.programs > 50, "{tally:?}");
}

#[test]
fn the_accepted_conformance_cases_are_the_same() {
    let mut tally = twins::Tally::default();
    for case in cases::files().iter().flat_map(|file| cases::cases(file)) {
        if case.header("check") == Some("ok") && case.header("run").is_some() {
            Twins::of(&case.source).unwrap().compare(&mut tally);
        }
    }
    assert!(tally.programs > 200, "{tally:?}");
}

#[test]
fn what_never_ends_or_fits_is_still_a_fault() {
    let helpers = r#"fun twice(x) { <b>{x}{x}</b> } fun same(x) { x } var all = range(0, 1000);"#;
    for (page, budget) in [
        ("for (_ <- all) { for (n <- all) { same(n) } }; 0", Budget::default().steps(100_000)),
        (
            "<p>{for (_ <- all) { for (_ <- all) { same(\"\") } }}</p>",
            Budget::default().steps(100_000),
        ),
        (
            "<p>{for (_ <- all) { for (_ <- all) { twice(\"a\") } }} {1 / 0}</p>",
            Budget::default().bytes(1 << 20),
        ),
        (
            "fun f(n, x) { if n == 0 { x } else { f(n - 1, twice(x)) } } f(60, <br/>)",
            Budget::default(),
        ),
        ("fun f(n) { same(1) + f(n) } f(1)", Budget::default().depth(1000)),
    ] {
        let error = Twins::of(&format!("{helpers} {page}")).unwrap().shortened_within(budget);
        assert_eq!(error.unwrap_err().kind(), RunErrorKind::Budget, "{page}");
    }
}

#[test]
fn a_tail_call_that_a_helper_makes_takes_no_depth() {
    let source = "fun apply(f, x) { f(x) }
        fun through(f, x) { apply(f, x) }
        fun down(n) { if n == 0 { 0 } else { through(down, n - 1) } }
        down(10000)";
    let result = Twins::of(source).unwrap().shortened_within(Budget::default().depth(3));
    assert_eq!(result.unwrap(), "0");
}

#[test]
fn helpers_that_double_forty_times_are_not_all_put_in() {
    let doubled = (0..40).map(|n| format!("fun f{}(x) {{ f{n}(f{n}(x)) }}", n + 1));
    let source = format!(
        "fun f0(x) {{ x + 1 }} {} for (n <- [0]) {{ if n > 0 {{ f40(n) }} else {{ f12(n) }} }}",
        doubled.collect::<String>()
    );
    assert_eq!(Twins::of(&source).unwrap().shortened_within(Budget::default()).unwrap(), "[4096]");
}
