//! Definitions, references, renames and hovers of TinyLinks' own names.

use crate::editor;

#[test]
#[ignore = "needs rust-analyzer"]
fn each_kind_of_name_leads_to_its_definition() {
    let mut editor = editor();
    // Each is a spot, and the start of the one place that it leads to.
    for (spot, place) in [
        ("lib.rs: must_‸own(id)", "policy.rs: fun «must_own»"),
        ("policy.rs: !is_‸mine(post)", "policy.rs: extern fun «is_mine»"),
        ("pages.rs: re‸title(id", "store.rs: extern fun «retitle»"),
        ("alone.rs: = aro‸und(", "alone.rs: fun «around»"),
        ("alone.rs: + dou‸bled(2)", "alone.rs: fun «doubled»"),
        ("pages.rs: = asi‸de(note)", "pages.rs: fun «aside»"),
        ("pages.rs: latest(MO‸ST)", "pages.rs: const «MOST»"),
        // Routes
        ("lib.rs: url(sh‸ow(1))", "pages.rs: fun «show»"),
        ("pages.rs: url(sh‸ow(id))", "pages.rs: fun «show»"),
        // Predicates
        ("lib.rs: assert Ow‸ns", "policy.rs: predicate «Owns»"),
        ("store.rs: requires Ow‸ns", "policy.rs: predicate «Owns»"),
        ("alone.rs: event Mea‸sured", "alone.rs: predicate «Measured»"),
        // Types, variants and fields
        ("pages.rs: shown: Po‸st", "store.rs: extern struct «Post»"),
        ("store.rs: string, author: Au‸thor", "store.rs: pub struct «Author»"),
        ("alone.rs: shape: Sha‸pe", "alone.rs: enum «Shape»"),
        ("pages.rs: case Dr‸aft", "store.rs: extern enum State { «Draft»"),
        ("pages.rs: case Sta‸te::Public", "store.rs: extern enum «State»"),
        ("pages.rs: case State::Pub‸lic", "store.rs: extern enum State { Draft, «Public»"),
        ("lib.rs: first.ti‸tle", "store.rs: extern struct Post { id: int, «title»"),
        ("pages.rs: author.nick‸name", "store.rs: «nickname»: String"),
        // Locals
        ("pages.rs: load(i‸d)", "pages.rs: fun show(«id»"),
        ("pages.rs: retitle(id, hea‸ding)", "pages.rs: var save = form([«heading»]"),
        ("pages.rs: value={po‸st.title}", "pages.rs: var «post» = load"),
        ("pages.rs: {ot‸her.title}", "pages.rs: {for («other» <-"),
        ("pages.rs: aside(no‸te)", "pages.rs: var «note» = switch"),
        ("pages.rs: {no‸te}", "pages.rs: var «note» = aside"),
        ("alone.rs: type * to‸tal", "alone.rs: var «total»"),
        ("alone.rs: { ty‸pe * total", "alone.rs: fun doubled(«type»)"),
        // Modules
        ("store.rs: use {Au‸thor}", "store.rs: pub struct «Author»"),
        ("store.rs: only(pa‸ges)", "pages.rs: tinylinks::module! { «pages»"),
        ("lib.rs: crate::store::sto‸re", "store.rs: tinylinks::module! { «store»"),
        ("pages.rs: crate::store::sto‸re", "store.rs: tinylinks::module! { «store»"),
    ] {
        let found = editor.definitions(spot);
        assert!(matches!(&found[..], [only] if only.starts_with(place)), "{spot}: {found:#?}");
    }
    // An attribute of markup is no variable, though a local has its name.
    assert_eq!(editor.definitions("pages.rs: <main i‸d="), [""; 0]);
}

/// Each place as its file and the word before it.
fn briefly(places: Vec<String>) -> Vec<String> {
    let all = places.iter().map(|place| {
        let (file, line) = place.split_once(": ").unwrap();
        let before = line.split('«').next().unwrap().split(|each: char| !each.is_alphanumeric());
        format!("{file} {}", before.rev().find(|word| !word.is_empty()).unwrap_or("-"))
    });
    all.collect()
}

#[test]
#[ignore = "needs rust-analyzer"]
fn every_use_is_found_and_renamed() {
    let mut editor = editor();
    let cases: [(&[&str], &[&str]); 6] = [
        (
            &["policy.rs: fun must_‸own", "lib.rs: must_‸own(id)", "policy.rs: only(must_‸own"],
            &["lib.rs int", "pages.rs -", "pages.rs -", "policy.rs only", "policy.rs fun"],
        ),
        (
            &["policy.rs: predicate Ow‸ns", "store.rs: requires Ow‸ns"],
            &["lib.rs assert", "policy.rs event", "policy.rs predicate", "store.rs requires"],
        ),
        (
            &["pages.rs: fun sh‸ow", "lib.rs: url(sh‸ow(1))"],
            &["lib.rs url", "pages.rs fun", "pages.rs url"],
        ),
        (
            &["alone.rs: enum Sha‸pe", "alone.rs: shape: Sha‸pe"],
            &["alone.rs enum", "alone.rs shape"],
        ),
        (
            &["pages.rs: var po‸st", "pages.rs: byline(po‸st)"],
            &["pages.rs value", "pages.rs var", "pages.rs byline"],
        ),
        (
            &["alone.rs: Line(si‸de)", "alone.rs: -> si‸de"],
            &["alone.rs side", "alone.rs Square", "alone.rs Line"],
        ),
    ];
    for (spots, places) in cases {
        for spot in spots {
            assert_eq!(briefly(editor.references(spot)), places, "{spot}");
            assert_eq!(briefly(editor.rename(spot)), places, "{spot}");
        }
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_type_that_rust_has_too_is_renamed_in_both_where_it_is_taken_in() {
    let mut editor = editor();
    for (spot, name) in
        [("store.rs: extern struct Po‸st", "Post"), ("store.rs: use {Au‸thor}", "Author")]
    {
        let all = editor.files().into_iter().map(|file| editor.text(&file).matches(name).count());
        let written = all.sum::<usize>();
        assert_eq!(editor.rename(spot).len(), written, "{spot}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_hover_shows_a_declaration_and_its_comment() {
    let mut editor = editor();
    for (spot, declaration, comment) in [
        (
            "lib.rs: must_‸own(id)",
            "fun must_own(post)",
            "Ends the request unless the visitor wrote the post.",
        ),
        ("pages.rs: = asi‸de(note)", "fun aside(text)", "In brackets."),
        ("alone.rs: = aro‸und(", "fun around(shape: Shape)", "The sum of its sides."),
        (
            "store.rs: requires Ow‸ns",
            "predicate Owns(post: int) per request",
            "The visitor wrote this post.",
        ),
        ("lib.rs: url(sh‸ow(1))", "#[route(\"/posts/{id}\")]\nfun show(id: int)", ""),
        (
            "pages.rs: re‸title(id",
            "extern fun retitle(post: int, heading: string)\nrequires Owns(post)",
            "Gives the post another title.",
        ),
        (
            "pages.rs: lat‸est(MOST)",
            "#[only(pages)]\nextern fun latest(most: int) -> [Post]\n\
            gives for (found <- result) found.state == State::Public",
            "The newest first.",
        ),
    ] {
        let (hover, end) =
            (editor.hover(spot), format!("```text\n{declaration}\n```\n\n{comment}"));
        assert!(hover.ends_with(end.trim_end()) && hover.len() < 400, "{spot}: {hover}");
    }
    assert!(editor.hover("pages.rs: {ot‸her.title}").contains("let other: Post"));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_program_tells_its_modules_from_others_with_the_same_names() {
    let mut editor = editor();
    let other = "tinylinks::module! { other { fun must_own(thing) { thing } } }
        fn program() { tinylinks::tinylinks! { use other; must_own(1) }; }";
    editor.write("scratch.rs", other);
    assert_eq!(editor.definitions("lib.rs: must_‸own(id)"), ["policy.rs: fun «must_own»(post) {"]);
    assert_eq!(briefly(editor.definitions("scratch.rs: must_‸own(1)")), ["scratch.rs fun"]);
}
