//! Every header and marked line of the programs in this folder.

mod blame;
#[path = "../support/cases.rs"]
mod cases;
mod helps;
#[path = "../support/oracle.rs"]
mod oracle;
mod slips;

use cases::{Case, cases};
use oracle::goes_wrong;
use tinylinks_core::{Diagnostic, Rules, RunErrorKind, check, parse, visit};

fn errors(source: &str) -> Vec<Diagnostic> {
    parse(source).and_then(|program| check(&program, Rules::Standard)).err().unwrap_or_default()
}

fn verdict(case: &Case, rules: Rules, expected: &str) -> String {
    let Err(errors) = parse(&case.source).and_then(|program| check(&program, rules)) else {
        return "ok".to_owned();
    };
    let first = &errors[0];
    let marked = case
        .source
        .lines()
        .position(|line| line.contains("// <- here"))
        .map(|index| index as u32 + 1);
    match marked.filter(|&line| line != first.region.line && first.kind.to_string() == expected) {
        Some(line) => format!("{first} on line {}, not {line}", first.region.line),
        None if first.kind.to_string() == expected => expected.to_owned(),
        None => first.to_string(),
    }
}

fn actual(case: &Case, header: &str, expected: &str) -> String {
    let program = || parse(&case.source).expect("a case that runs must parse");
    let url = case.header("visit").unwrap_or("/");
    let run = || visit(&program(), url);
    match header {
        "check" => verdict(case, Rules::Standard, expected),
        "check(paper)" => verdict(case, Rules::Paper, expected),
        "check(baltopoulos-gordon)" => verdict(case, Rules::BaltopoulosGordon, expected),
        "warn" => match check(&program(), Rules::Standard).unwrap().warnings() {
            [] => "no".to_owned(),
            [_, ..] if expected == "yes" => expected.to_owned(),
            [first, ..] => first.to_string(),
        },
        "run" => match run() {
            Ok(value) => value.to_string(),
            Err(error) if error.kind() == RunErrorKind::Wrong => "wrong".to_owned(),
            Err(_) => "fault".to_owned(),
        },
        "visit" => url.to_owned(),
        "click" => {
            if run().is_ok() && goes_wrong(&program()) { "wrong" } else { "safe" }.to_owned()
        }
        other => panic!("unknown header `{other}`"),
    }
}

fn conforms(file: &str) {
    let mut failures = Vec::new();
    let all = cases(file);
    assert!(!all.is_empty());
    for case in &all {
        for (header, expected) in &case.headers {
            let actual = actual(case, header, expected);
            if actual != *expected {
                failures
                    .push(format!("{}: {header}: expected {expected}, got {actual}", case.title));
            }
        }
        if case.header("check") == Some("ok") && goes_wrong(&parse(&case.source).unwrap()) {
            failures.push(format!("{}: is accepted, but goes wrong", case.title));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

/// A test for each file, and one that none is left out.
macro_rules! files {
    ($($file:ident)*) => {
        $(#[test]
        fn $file() {
            conforms(stringify!($file));
        })*

        #[test]
        fn every_file_is_run() {
            assert_eq!(cases::files(), [$(stringify!($file)),*]);
        }
    };
}

files! {
    api
    built_ins
    checker
    checks
    clauses
    control
    data
    effects
    guards
    habits
    holes
    htmx
    http
    labels
    language
    marks
    markup
    newtypes
    pages
    paper
    policies
    predicates
    records
    replies
    requests
    routes
    sites
    transactions
    traps
    warnings
}
