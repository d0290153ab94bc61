//! Serves the tracker with each guard taken out in turn, from a library that ignores its checker.
//!
//! The library has no such switch, so this patches a copy. `in_copy` has the requests.

use std::fs;
use std::path::{Path, PathBuf};

use crate::copy::TrackerCopy;
use crate::finder::{self, Guard, files, read, root};

/// `text`, which must have `before` just once, with `added` in front of that.
fn patched(text: &str, before: &str, added: &str) -> String {
    assert_eq!(text.matches(before).count(), 1, "{before}");
    text.replace(before, &format!("{added}{before}"))
}

fn library_that_ignores_its_checker() -> PathBuf {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("unchecked-library");
    let _ = fs::remove_dir_all(&copy);
    let parts = [
        "README.md",
        "benches/all.rs",
        "docs",
        "examples/guestbook.rs",
        "src",
        "tinylinks-core",
        "tinylinks-macros",
    ];
    for file in parts.into_iter().flat_map(|part| files(&format!("../../{part}"))) {
        let to = copy.join(file.trim_start_matches("../../"));
        fs::create_dir_all(to.parent().unwrap()).unwrap();
        fs::copy(root().join(file), to).unwrap();
    }
    let manifest = read("../../Cargo.toml");
    let kept = manifest.lines().filter(|line| !line.starts_with("members = "));
    fs::write(copy.join("Cargo.toml"), Vec::from_iter(kept).join("\n")).unwrap();
    let file = "tinylinks-core/src/entry/pipeline.rs";
    let forget = "errors.retain(|it| !matches!(it.problem, crate::diagnostic::Problem::Unmet(_)));";
    fs::write(copy.join(file), patched(&read(&format!("../../{file}")), "let accepted =", forget))
        .unwrap();
    copy
}

/// The file with each of its guards behind a switch, so that one build serves for all.
fn with_switches(file: &str, guards: &[Guard]) -> String {
    let mut insertions = Vec::new();
    for (number, Guard { bytes, stand_in, .. }) in
        guards.iter().enumerate().filter(|it| it.1.file == file)
    {
        let (open, close) = if stand_in.is_empty() { ("", "") } else { ("(", ")") };
        insertions
            .push((bytes.start, format!("{open}if is_out({number}) {{ {stand_in} }} else {{ ")));
        insertions.push((bytes.end, format!(" }}{close}")));
    }
    insertions.sort();
    let mut source = read(file);
    insertions.iter().rev().for_each(|(at, text)| source.insert_str(*at, text));
    source
}

#[test]
#[ignore = "builds the library and the tracker again"]
fn with_the_checker_ignored_no_missing_guard_lets_anyone_in() {
    let copy = TrackerCopy::new("unchecked-tracker", &library_that_ignores_its_checker());
    let guards = finder::guards();
    guards.iter().for_each(|guard| copy.write(&guard.file, &with_switches(&guard.file, &guards)));
    copy.unrestrict_logins();
    let switch =
        "#[unguarded] extern fun is_out(guard: usize) -> bool { crate::switch::is_out(guard) }";
    let library = patched(&read("src/lib.rs"), "use crate::policy::policy;", switch);
    copy.write("src/lib.rs", &(library + "pub mod switch;"));
    copy.write("src/switch.rs", &read("tests/guards/in_copy/switch.rs"));
    copy.write("examples/requests.rs", &read("tests/guards/in_copy/requests.rs"));

    let stopped =
        copy.cargo(&["run", "--example", "requests"]).unwrap_or_else(|errors| panic!("{errors}"));
    let is_stopped = |number: usize| stopped.lines().any(|line| line == number.to_string());
    let idle = guards.iter().enumerate().filter(|(number, _)| !is_stopped(*number));
    let idle = Vec::from_iter(idle.map(|(_, guard)| guard.to_string()));
    assert!(idle.is_empty(), "no request is stopped without any of {idle:?}");
}
