//! Every header and marked line of the programs in `conformance/`.

#[path = "support/cases.rs"]
mod cases;

use cases::{Case, cases};
use tinylinks_core::{Evaluated, Rules, RunErrorKind, check, eval, parse};

/// Whether following links and forms, up to `depth` of them in a row, can go wrong.
fn a_click_goes_wrong(page: &Evaluated, depth: usize) -> bool {
    let mut outcomes = page.clicks().into_iter().flat_map(|click| {
        let typed: [fn(&str) -> String; 3] = [|_| "1".to_owned(), |_| String::new(), str::to_owned];
        typed.map(|typed| click.follow(typed))
    });
    depth > 0
        && outcomes.any(|outcome| match outcome {
            Ok(next) => a_click_goes_wrong(&next, depth - 1),
            Err(error) => error.kind() == RunErrorKind::Wrong,
        })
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
    let run = || eval(&parse(&case.source).expect("a case that runs must parse"));
    match header {
        "check" => verdict(case, Rules::Standard, expected),
        "check(paper)" => verdict(case, Rules::Paper, expected),
        "check(baltopoulos-gordon)" => verdict(case, Rules::BaltopoulosGordon, expected),
        "run" => match run() {
            Ok(value) => value.to_string(),
            Err(error) if error.kind() == RunErrorKind::Wrong => "wrong".to_owned(),
            Err(_) => "fault".to_owned(),
        },
        "click" => {
            if a_click_goes_wrong(&run().expect("it must run"), 3) { "wrong" } else { "safe" }
                .to_owned()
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
        if case.header("check") == Some("ok")
            && let Ok(value) = eval(&parse(&case.source).unwrap())
            && a_click_goes_wrong(&value, 3)
        {
            failures.push(format!("{}: is accepted, but a click goes wrong", case.title));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn paper() {
    conforms("paper");
}

#[test]
fn language() {
    conforms("language");
}

#[test]
fn effects() {
    conforms("effects");
}

#[test]
fn pages() {
    conforms("pages");
}
