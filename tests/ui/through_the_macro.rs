//! Compiles and runs programs that come from files or loops, through the real macro.

#[path = "../support/cases.rs"]
mod cases;

use std::fmt::Write;

/// The types and the database that a case may name, and the runtime that it then needs.
const PRELUDE: &str = "
    #[derive(Clone)] struct Post { id: i64, author: i64, public: bool }
    struct PostId(i64);
    struct Slug(String);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let _in_runtime = runtime.enter();
    let db = runtime.block_on(tinylinks::Database::<sqlx::Sqlite>::connect(\"sqlite::memory:\")).unwrap();
";

/// `expected` is the value as text, or `fault`. With none, the program only has to run, if its Rust is written.
fn test_of(title: &str, source: &str, url: Option<&str>, expected: Option<&str>) -> String {
    let is_async = source.contains("extern async") || source.contains("extern transaction");
    let ending = if is_async { "_async" } else { "" };
    let start = url.map_or(format!("run{ending}()"), |url| format!("visit{ending}({url:?})"));
    let run = format!("tinylinks::tinylinks! {{\n{source}\n}}.{start}");
    let run = if is_async { format!("runtime.block_on({run})") } else { run };
    let run = format!("{run}.map_or_else(|_| \"fault\".to_owned(), |value| value.to_string())");
    match expected {
        Some(expected) => format!("assert_eq!({run}, {expected:?}, \"{{}}\", {title:?});\n"),
        None if source.contains("todo!()") => format!("let _ = || {run};\n"),
        None => format!("assert_ne!({run}, \"fault\", \"{{}}\", {title:?});\n"),
    }
}

fn accepted_cases() -> String {
    let mut tests = PRELUDE.to_owned();
    for case in [
        "paper",
        "language",
        "effects",
        "pages",
        "checks",
        "data",
        "checker",
        "control",
        "habits",
        "holes",
        "api",
        "http",
        "built_ins",
        "labels",
        "markup",
        "newtypes",
        "records",
        "warnings",
        "predicates",
        "sites",
        "routes",
        "replies",
        "transactions",
    ]
    .into_iter()
    .flat_map(cases::cases)
    {
        for (header, attribute) in [("check", ""), ("check(paper)", "#![paper]\n")] {
            if case.header(header) == Some("ok") {
                tests += &test_of(
                    &case.title,
                    &format!("{attribute}{}", case.source),
                    case.header("visit"),
                    case.header("run"),
                );
            }
        }
    }
    assert!(tests.matches("tinylinks!").count() > 100);
    tests
}

/// The Rust for each `extern struct` that has a line of its own in `source`.
fn structs_of(source: &str) -> String {
    let words = [(": int", ": i64"), ("(int)", "(i64)"), ("<int>", "<i64>"), ("[int]", "[i64]")];
    let others = [("string", "String"), ("option<", "Option<"), ("[", "Vec<"), ("]", ">")];
    let declarations = source.lines().filter_map(|line| line.strip_prefix("extern struct "));
    let rust = declarations.map(|line| format!("struct {line}\n")).collect();
    words
        .iter()
        .chain(&others)
        .fold(rust, |rust: String, (ours, theirs)| rust.replace(ours, theirs))
}

/// These files give one name to several types, so each case has its own.
fn accepted_guards() -> String {
    let all = ["guards", "marks", "clauses", "requests"].into_iter().flat_map(cases::cases);
    let tests = all.filter(|case| case.header("check") == Some("ok")).map(|case| {
        let test = test_of(&case.title, &case.source, None, case.header("run"));
        format!("{{\n{}{test}}}\n", structs_of(&case.source))
    });
    tests.collect()
}

fn long_and_deep_programs() -> String {
    let mut chain = String::from("var n = 999;");
    (0..1000).for_each(|n| write!(chain, "if n == {n} {{ {n} }} else ").unwrap());
    let rust = |body: String| {
        format!("extern fun f(n: int) -> int {{ let g = || return 4; {body} }} f(1)")
    };
    let arms =
        String::from_iter((0..300).map(|n| format!("if n == {n} {{ return g() + {n} }} else ")));
    let programs = [
        ("Rust's else ifs", rust(format!("{arms} {{ 0 }}")), "5".to_owned()),
        (
            "a closure's else ifs",
            rust(format!("let h = || {{ {arms} {{ 0 }} }}; h() + 1")),
            "6".to_owned(),
        ),
        ("Rust's terms", rust(format!("return g() {}", "+ n ".repeat(1000))), "1004".to_owned()),
        (
            "Rust's brackets",
            rust(format!("{}return g() + n{}", "{".repeat(200), "}".repeat(200))),
            "5".to_owned(),
        ),
        (
            "statements",
            format!("var x = 0; {} x", "var x = x + 1;\n".repeat(10_000)),
            "10000".to_owned(),
        ),
        ("items", format!("length([{}])", "1,\n".repeat(10_000)), "10000".to_owned()),
        ("children", format!("<>{}</>", "<br/>\n".repeat(10_000)), "<br>".repeat(10_000)),
        ("terms", format!("{} 1", "1 +\n".repeat(4999)), "5000".to_owned()),
        ("else ifs", chain + "{ 0 }", "999".to_owned()),
        ("brackets", format!("{}1{}", "(".repeat(256), ")".repeat(256)), "1".to_owned()),
        (
            "lists",
            format!("{}1{}", "[".repeat(256), "]".repeat(256)),
            format!("{}1{}", "[".repeat(256), "]".repeat(256)),
        ),
        ("tags", "<b>".repeat(256) + &"</b>".repeat(256), "<b>".repeat(256) + &"</b>".repeat(256)),
    ];
    programs
        .iter()
        .map(|(title, source, value)| test_of(title, source, None, Some(value)))
        .collect()
}

fn passes(tests: &trybuild::TestCases, name: &str, body: &str) {
    let file = format!("{}/{name}.rs", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&file, format!("fn main() {{\n{body}}}\n")).unwrap();
    tests.pass(file);
}

#[test]
fn accepted_cases_about_guards_compile() {
    passes(&trybuild::TestCases::new(), "guards", &accepted_guards());
}

#[test]
fn accepted_cases_and_long_programs_give_their_values() {
    let tests = trybuild::TestCases::new();
    passes(&tests, "accepted", &accepted_cases());
    passes(&tests, "long", &long_and_deep_programs());
}
