//! No accepted program goes wrong: on generated programs, and on all small ones.
//!
//! `TINYLINKS_PROGRAMS`, `TINYLINKS_FIRST_SEED` and `TINYLINKS_SIZE` make the runs longer.
//! Programs that are refused are run too, and tallied, up to `TINYLINKS_TALLIED` of them.

mod clauses;
mod control;
mod enumeration;
#[path = "../support/generator/mod.rs"]
mod generator;
#[path = "../support/oracle.rs"]
mod oracle;
mod rows;
mod two_types;

use std::collections::BTreeMap;

use tinylinks_core::{Diagnostic, Kind, Parsed, Rules, check, parse};

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

/// Whether `source` is accepted and goes wrong.
fn fools(rules: Rules, source: &str) -> bool {
    parse(source)
        .is_ok_and(|program| check(&program, rules).is_ok() && oracle::goes_wrong(&program))
}

/// Why a safe program was refused.
fn reason(source: &str, error: &Diagnostic) -> String {
    if error.kind != Kind::Effect {
        return format!("it has a {} error", error.kind);
    }
    if error.related.iter().any(|related| related.1.starts_with("the checker gave up")) {
        return "the checker gave up".to_owned();
    }
    let asserted = error.related.iter().find(|related| related.1 == "it is asserted here");
    let mut doomed = source.to_owned();
    doomed.replace_range(
        asserted.map_or(&error.region, |related| &related.0).bytes.clone(),
        "assert Never()",
    );
    if parse(&doomed).is_ok_and(|doomed| !oracle::goes_wrong(&doomed)) {
        return "its assert never runs".to_owned();
    }
    // The checker's own words, less the names in them.
    let instead =
        error.related.last().map(|related| &related.1).filter(|why| !why.contains("needs it"));
    instead.unwrap_or(&error.message).split('`').step_by(2).collect::<Vec<_>>().join("…")
}

#[derive(Default)]
struct Tally {
    programs: u64,
    go_wrong: u64,
    accepted: u64,
    asserting: u64,
    refusals: BTreeMap<String, u64>,
}

impl Tally {
    fn add(&mut self, source: &str, program: &Parsed, first_error: Option<&Diagnostic>) {
        self.programs += 1;
        match first_error {
            None => {
                self.accepted += 1;
                self.asserting += u64::from(source.contains("assert"));
            }
            Some(_) if oracle::goes_wrong(program) => self.go_wrong += 1,
            Some(error) => {
                let is_expected = matches!(error.kind, Kind::Effect | Kind::Type)
                    || error.message.contains("too intricate");
                assert!(is_expected, "{error}\n{source}");
                *self.refusals.entry(reason(source, error)).or_default() += 1;
            }
        }
    }

    fn report(self) {
        let Tally { programs, go_wrong, accepted, asserting, refusals } = self;
        println!(
            "of the first {programs}: {go_wrong} go wrong, and {accepted} are accepted, {asserting} with an assert"
        );
        let mut refusals: Vec<_> =
            refusals.into_iter().map(|(reason, count)| (count, reason)).collect();
        refusals.sort();
        refusals
            .iter()
            .rev()
            .take(12)
            .for_each(|(count, reason)| println!("{count:>8} refused, {reason}"));
        assert!(4 * go_wrong >= programs, "too few programs are unsafe for this test to show much");
        assert!(
            4 * asserting >= programs,
            "too few programs are accepted with an assert for this test to show much"
        );
    }
}

#[test]
fn generated_programs_that_are_accepted_never_go_wrong() {
    let (first, count) = (setting("TINYLINKS_FIRST_SEED", 0), setting("TINYLINKS_PROGRAMS", 1500));
    let (tallied, mut tally) = (setting("TINYLINKS_TALLIED", 20_000), Tally::default());
    let (mut accepted, mut limits) = (0, 0);
    for seed in first..first + count {
        let tree = generator::program(seed, None);
        let source = tree.to_string();
        let program =
            parse(&source).unwrap_or_else(|errors| panic!("seed {seed}: {}\n{source}", errors[0]));
        let errors = check(&program, Rules::Standard).err().unwrap_or_default();
        if errors.is_empty() && oracle::goes_wrong(&program) {
            println!("seed {seed} is accepted and goes wrong");
            panic!("{}", tree.shrunk(|source| fools(Rules::Standard, source)));
        }
        assert!(
            errors.iter().all(|error| !error.message.contains("checker failed")),
            "seed {seed}:\n{source}"
        );
        accepted += u64::from(errors.is_empty());
        limits += u64::from(errors.iter().any(|error| error.kind == Kind::Limit));
        if tally.programs < tallied {
            tally.add(&source, &program, errors.first());
        }
    }
    println!(
        "{count} programs: {accepted} are accepted, and none of those goes wrong; {limits} meet a limit"
    );
    tally.report();
}

#[test]
fn the_generator_finds_the_counter_example_to_the_old_rules() {
    let fools_old_rules = |source: &str| fools(Rules::BaltopoulosGordon, source);
    let found = (0..20_000)
        .map(|seed| generator::program(seed, None))
        .filter(|tree| fools_old_rules(&tree.to_string()));
    let mut shrunk = found.map(|tree| tree.shrunk(fools_old_rules));
    assert!(shrunk.any(|source| source == r#"get(Text("t"))"#));
}

#[test]
fn small_programs_that_are_accepted_never_go_wrong() {
    let (mut count, mut accepted) = (0, 0);
    enumeration::up_to(setting("TINYLINKS_SIZE", 5) as usize, |source| {
        let program = parse(source).unwrap();
        count += 1;
        if check(&program, Rules::Standard).is_ok() {
            accepted += 1;
            assert!(!oracle::goes_wrong(&program), "accepted, and goes wrong: {source}");
        }
    });
    println!("{count} programs, {accepted} accepted");
    assert!(accepted > 5000, "too few programs are accepted for this test to show much");
}

#[test]
fn the_older_rules_of_the_paper_are_sound_too() {
    enumeration::up_to(4, |source| assert!(!fools(Rules::Paper, source), "{source}"));
    for seed in 0..300 {
        let source = generator::program(seed, None).to_string();
        assert!(!fools(Rules::Paper, &source), "{source}");
    }
}

#[test]
fn enumeration_finds_the_counter_example_to_the_old_rules() {
    let mut found = Vec::new();
    enumeration::up_to(2, |source| {
        found.extend(fools(Rules::BaltopoulosGordon, source).then(|| source.to_owned()))
    });
    assert_eq!(found, [r#"get(Text("t"))"#]);
}
