//! The errors that show while typing. Those that rust-analyzer calls experimental are switched on too.

use std::fs;

use crate::editor;

#[test]
#[ignore = "needs rust-analyzer"]
fn accepted_code_has_none() {
    let mut editor = editor();
    for file in editor.files() {
        assert_eq!(editor.errors(&file), [], "{file}");
    }
}

/// But for those with Rust in them, which is only a sketch, or with JSON, which the fixture does not switch on.
#[test]
#[ignore = "needs rust-analyzer"]
fn the_accepted_conformance_programs_have_none() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/conformance")).unwrap();
    let files = folder.map(|each| each.unwrap().path());
    let files = files.filter(|file| file.extension().is_some_and(|end| end == "tl"));
    let text = String::from_iter(files.map(|file| fs::read_to_string(file).unwrap()));
    let cases = text.split("////").filter(|case| case.contains("// check: ok\n"));
    let cases = cases.filter(|case| !case.contains("extern ") && !case.contains("json"));
    let programs = cases.enumerate().map(|(number, case)| {
        format!("fn case{number}() {{ let _ = tinylinks::tinylinks! {{\n//{case}\n}}; }}\n")
    });
    let programs = Vec::from_iter(programs);
    assert!(programs.len() > 200);
    let mut editor = editor();
    editor.write("scratch.rs", &programs.concat());
    assert_eq!(editor.errors("scratch.rs"), []);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_note_quotes_its_code_and_gives_no_line() {
    let mut editor = editor();
    editor.insert("policy.rs: fun must_own(post) {‸", " if post == 1 { return }");
    let errors = editor.errors("lib.rs");
    let (place, text) = errors.iter().find(|error| error.0.contains("desk")).unwrap();
    assert!(place.contains("«»assert Owns(id)"), "{place}");
    assert!(text.starts_with("`Owns(id)` may not have occurred here"), "{text}");
    assert!(text.contains("\n  must_own(id)") && !text.contains("line 1"), "{text}");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_syntax_error_of_a_module_is_in_its_own_file() {
    let mut editor = editor();
    editor.insert("pages.rs: var post = load(id)‸;", " +");
    let [(place, text)] = &editor.errors("pages.rs")[..] else { panic!("expected one error") };
    assert_eq!(place, "pages.rs: var post = load(id) +«»;");
    assert!(text.starts_with("expected an expression"), "{text}");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_program_shows_an_error_of_a_module_at_its_use() {
    let mut editor = editor();
    editor.insert("pages.rs: var post = load(id);‸", " retitle(2, \"Two\");");
    let [(place, text)] = &editor.errors("lib.rs")[..] else { panic!("expected one error") };
    assert_eq!(place, "lib.rs: use crate::pages::«»pages;");
    assert!(text.contains("note: this is in `pages`\n  retitle(2, \"Two\")"), "{text}");
    assert_eq!(editor.errors("pages.rs"), []);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn typing_a_line_spoils_no_other() {
    let mut editor = editor();
    let statement = [
        "var",
        "var x",
        "var x =",
        "var x = post.",
        "var x = switch post.state {}",
        "if id == 1 {}",
        "event",
        "<p class=>",
        "fun",
    ];
    let declaration = [
        "fun",
        "fun more",
        "fun more(a: )",
        "extern fun more(a: int) ->",
        "extern fun more() requires",
        "extern fun more() requires Owns(1)",
        "predicate",
        "enum More",
        "const MORE =",
        "use crate::",
        "#[route]",
    ];
    for (spot, stages) in [
        ("pages.rs: ‸var save", &statement[..]),
        ("pages.rs: ‸fun byline", &declaration),
        ("alone.rs: ‸/// The sum", &declaration),
    ] {
        let file = spot.split(':').next().unwrap();
        for typed in stages {
            editor.undo_all();
            editor.insert(spot, &format!("{typed}\n"));
            // An error may be at the word that comes next, where more was expected.
            let is_near = |place: &str| {
                let line = place.split_once(": ").unwrap().1.replace(['«', '»'], "");
                line == *typed
                    || ["var save", "fun byline", "fun around"]
                        .iter()
                        .any(|next| line.starts_with(next))
            };
            let errors = editor.errors(file);
            assert!(errors.iter().all(|error| is_near(&error.0)), "{typed}: {errors:#?}");
            assert_eq!(editor.definitions("pages.rs: {ot‸her.title}").len(), 1, "{typed}");
            assert_eq!(editor.definitions("pages.rs: {by‸line(post)}").len(), 1, "{typed}");
            assert_eq!(editor.definitions("alone.rs: = aro‸und(").len(), 1, "{typed}");
        }
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn typing_rust_spoils_no_other_line() {
    let mut editor = editor();
    for typed in ["let", "let x =", "heading.", "if post", "return", "match post { 1 }", "|x|", "$"]
    {
        editor.insert("store.rs: post + 1);‸", &format!("\n{typed}\n"));
        let is_near = |place: &str| {
            let line = place.replace(['«', '»'], "");
            line.ends_with(typed) || place.starts_with("store.rs: «tinylinks::module!»")
        };
        let errors = editor.errors("store.rs");
        assert!(errors.iter().all(|error| is_near(&error.0)), "{typed}: {errors:#?}");
        assert_eq!(editor.errors("lib.rs"), [], "{typed}");
        assert_eq!(editor.definitions("store.rs: .map(sam‸ple)").len(), 1, "{typed}");
    }
}
