//! The examples, run as a user runs them.

#[path = "../support/examples.rs"]
mod examples;

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The exit code, stdout and stderr. The file is called `FILE` in them.
fn analyse(flags: &[&str], source: impl AsRef<[u8]>) -> (i32, String, String) {
    static ANALYSE: LazyLock<PathBuf> = LazyLock::new(|| examples::built("analyse"));
    static FILES: AtomicUsize = AtomicUsize::new(0);
    let file = format!(
        "{}/analyse-{}.tl",
        env!("CARGO_TARGET_TMPDIR"),
        FILES.fetch_add(1, Ordering::Relaxed)
    );
    std::fs::write(&file, source).unwrap();
    let output = Command::new(&*ANALYSE).args(flags).arg(&file).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr]
        .map(|bytes| String::from_utf8(bytes).unwrap().replace(&file, "FILE"));
    (output.status.code().unwrap(), stdout, stderr)
}

fn printed(example: &str) -> String {
    let output = Command::new(examples::built(example)).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn analyse_prints_the_type_and_the_value_unless_a_step_is_off() {
    assert_eq!(analyse(&[], "6 * 7"), (0, "type: int\nvalue: 42\n".into(), String::new()));
    assert_eq!(analyse(&["--no-run"], "1 / 0").1, "type: int\n");
    assert_eq!(analyse(&["--no-check"], r#"[1, "a"]"#).1, "value: [1, \"a\"]\n");
    assert_eq!(
        analyse(&["--notation", "paper", "--no-run"], "event P(1); assert P(1); 2").1,
        "type: (type - : Integer() 2 [] {}, {P -> (1, EA)})\n"
    );
}

#[test]
fn analyse_shows_each_error_with_its_place_and_exits_with_1() {
    let (code, stdout, stderr) =
        analyse(&[], "fun buy(p) { assert PriceIs(p) }\nevent PriceIs(6);\n  buy(5);\nprise");
    assert_eq!((code, stdout.as_str()), (1, ""));
    let expected = [
        "error[name]: cannot find `prise`",
        "--> FILE:4:1",
        "error[effect]: `PriceIs(5)` may not",
        "--> FILE:3:3",
        "`PriceIs(6)` has occurred, not `PriceIs(5)`",
    ];
    let places: Vec<_> = expected
        .iter()
        .map(|text| stderr.find(text).unwrap_or_else(|| panic!("no {text} in {stderr}")))
        .collect();
    assert!(places.is_sorted());
}

#[test]
fn analyse_prints_only_the_map_of_an_accepted_program() {
    let program = tinylinks::tinylinks! { event Paid(3); href({ assert Paid(3); <p>{1 / 0}</p> }) };
    let source = "event Paid(3); href({ assert Paid(3); <p>{1 / 0}</p> })";
    assert_eq!(analyse(&["--map"], source), (0, program.map(), String::new()));

    let refused = analyse(&["--map"], "assert Paid(3)");
    assert_eq!((refused.0, &refused), (1, &analyse(&[], "assert Paid(3)")));
    assert_eq!(analyse(&["--map", "--no-check"], source).0, 2);
    assert_eq!(analyse(&["--map", "--visit", "/"], source).0, 2);
}

#[test]
fn analyse_tells_wrong_from_a_fault_and_exits_with_3() {
    assert_eq!(
        analyse(&[], "\n 1 / 0"),
        (3, "type: int\n".into(), "fault: division by zero, at FILE:2:2\n".into())
    );
    assert_eq!(
        analyse(&["--no-check"], "unbound"),
        (3, String::new(), "wrong: `unbound` is not bound, at FILE:1:1\n".into())
    );
    assert!(
        analyse(&[], "extern var n: int = 1; n").2.starts_with("fault: externs run only through")
    );
}

#[test]
fn analyse_takes_its_rules_from_the_flag_or_else_the_file() {
    let nested = "href(href(Text(\"a\")))";
    assert_eq!(analyse(&["--rules", "paper"], nested).0, 1);
    assert_eq!(analyse(&[], format!("#![paper] {nested}")).0, 1);
    assert_eq!(analyse(&["--rules", "standard"], format!("#![paper] {nested}")).0, 0);
    assert_eq!(analyse(&["--rules", "baltopoulos-gordon"], "get(Text(\"a\"))").0, 3);
    assert_eq!(analyse(&["--rules", "other"], "1").0, 2);
}

#[test]
fn analyse_reads_files_as_people_save_them() {
    assert_eq!(analyse(&[], "").1, "type: unit\nvalue: ()\n");
    assert_eq!(
        analyse(&[], "\u{feff}// note\r\n\"a\r\nb\" // end").1,
        "type: string\nvalue: \"a\\nb\"\n"
    );
    assert!(analyse(&[], "// note\rnope").2.contains("--> FILE:2:1"));
    assert!(analyse(&[], "\u{feff}nope").2.contains("--> FILE:1:1"));
    assert!(analyse(&[], "\u{feff}1;\r\n\r\n\"é\"; nope\r\n").2.contains("--> FILE:3:6"));
    assert!(analyse(&[], b"\xff\xfe1\0").2.contains("FILE is not UTF-8: it is UTF-16"));
    assert!(analyse(&[], b"1;\n\"caf\xe9\"").2.contains("line 2 has the byte 0xe9"));
}

#[test]
fn analyse_explains_text_that_is_not_rust_tokens() {
    let cases = [
        ("(1", "`(` is never closed"),
        ("1]", "`]` does not match"),
        ("\"a", "string is not closed"),
        ("/* a", "comment is never closed"),
        ("1 € 2", "starts with '€'"),
    ];
    for (source, message) in cases {
        let (code, _, stderr) = analyse(&[], source);
        assert!(
            code == 1 && stderr.starts_with("error[syntax]") && stderr.contains(message),
            "{stderr}"
        );
    }
}

#[test]
fn types_print_readably() {
    let cases = [
        ("fun grant(user) { event In(user); 1 }", "(user: a) -> int gives In(user)"),
        (
            "fun quote(n) { var p = n * 2; event Price(n, p); p }",
            "(n: int) -> int gives Price(n, result)",
        ),
        (
            "fun apply(f, x) { f(x) }",
            "(f: (a) -> b) -> (x: a) -> b requires pre(f(x)) gives post(f(x))",
        ),
        ("fun later(n) { href({ assert Paid(n); <p/> }) }", "(n: a) -> link{Paid(n)}"),
        (
            "(form([b, a], <p/>), fun(l) { get(l); [None] })",
            "(form[a, b], (l: link) -> [option<a>] requires pre(l))",
        ),
    ];
    for (source, printed) in cases {
        assert_eq!(analyse(&["--no-run"], source).1, format!("type: {printed}\n"));
    }
}

/// Without white space, and with each kind of variable numbered in the order in which it appears.
fn renumbered(text: &str) -> String {
    let mut seen = Vec::new();
    let compact: String = text.split_whitespace().collect();
    let words =
        compact.split('_').map(|word| match word.trim_end_matches(|c: char| c.is_ascii_digit()) {
            stem if stem.ends_with("var") => {
                seen.extend((!seen.contains(&word)).then_some(word));
                format!("{stem}{}", seen.iter().position(|known| *known == word).unwrap())
            }
            _ => word.to_owned(),
        });
    words.collect::<Vec<_>>().join("_")
}

#[test]
fn the_paper_example_computes_the_results_of_the_paper() {
    let output = printed("paper");
    let types: Vec<_> =
        output.lines().filter(|line| line.contains("(type - :")).map(renumbered).collect();
    let buy = "(type - : Function(_#value#var0_, Integer(), _annvar0_, Function(_#dbpass#var1_, _typevar1_, _annvar2_, Xml(_annvar4_), _annvar3_), _annvar1_)
        No_dval [(_annvar2_,PriceIs)] {PriceIs -> _#value#var0_}, {})";
    let buy_5 = "(type - : Function(_#dbpass#var3_, _typevar3_, _annvar7_, Xml(_annvar9_), _annvar8_) Unknown [(_annvar7_,PriceIs)] {PriceIs -> 5}, {})";
    assert_eq!(types, [renumbered(buy), renumbered(buy_5)]);
    assert!(output.contains("(value: int) -> (dbpass: a) -> xml requires PriceIs(value)"));
    assert!(output.contains("buy(5, \"a\")\n  error[effect]"));
    let verdicts: Vec<_> = output
        .lines()
        .filter_map(|line| line.strip_prefix("  ")?.split_once(": ")?.1.split(':').next())
        .collect();
    assert!(
        verdicts.ends_with(&[
            "xml",
            "error[type]",
            "link",
            "<link>",
            "xml",
            "error[type]",
            "error[type]",
            "Wrong"
        ]),
        "{verdicts:?}"
    );
}

#[test]
fn the_small_examples_show_what_they_teach() {
    assert_eq!(printed("hello"), "[(1, 2), (2, 4), (21, 42)]\n");
    assert!(printed("html").contains(r#"&lt;script&gt;<a href="about:invalid">"#));
    assert_eq!(printed("guard"), "ada deletes notes.txt\nOwns(\"ada\", \"notes.txt\") [EA]\n");
    assert!(printed("flow").ends_with("<p>The answer is 42, Ada</p>\nafter LoggedIn(\"Ada\")\n"));
    assert_eq!(printed("waiting").lines().count(), 4);
}

#[test]
fn analyse_prints_warnings_and_goes_on() {
    let (code, stdout, stderr) = analyse(&[], "fun add(a, b) { a + b }\nadd(1);\n2");
    assert_eq!((code, stdout.as_str()), (0, "type: int\nvalue: 2\n"));
    assert!(stderr.starts_with("warning: this statement gives a function"), "{stderr}");
    assert!(stderr.contains("--> FILE:2:1"));
}

#[test]
fn analyse_visits_a_url() {
    let site = r#"
        #[route("/")] fun index() { redirect(url(show(1))) }
        #[route("/{id}")] fun show(id: int) { abort(403, <p>{id}</p>) }
    "#;
    assert_eq!(analyse(&[], site).1, "type: xml\nvalue: 303 /1\n");
    assert_eq!(analyse(&["--visit", "/2"], site).1, "type: xml\nvalue: 403 <p>2</p>\n");
    assert_eq!(analyse(&["--visit", "/x"], site), (0, "type: xml\nvalue: 404\n".into(), "".into()));
    assert_eq!(analyse(&["--visit", "x"], site).0, 2);
}

#[test]
fn analyse_sends_a_method_and_json() {
    let site = r#"#[route(PUT, "/{id}")] fun set(id: int, #[json] new: (n: u8)) { reply(201, json([id, new.n])) }"#;
    let visit = |request| analyse(&["--visit", request], site);
    assert_eq!(visit(r#"PUT /7 {"n": 2}"#), (0, "type: xml\nvalue: 201 [7,2]\n".into(), "".into()));
    let note = "note: `new.n` must be a whole number from 0 to 255\n";
    assert_eq!(visit(r#"PUT /7 {"n": 300}"#), (0, "type: xml\nvalue: 422\n".into(), note.into()));
    assert_eq!(visit("POST /7").1, "type: xml\nvalue: 405\n");
    assert_eq!(visit("PUT 7").0, 2);
}
