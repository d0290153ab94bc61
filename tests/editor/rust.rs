//! The Rust in an extern is like any other.

use crate::editor;

#[test]
#[ignore = "needs rust-analyzer"]
fn a_hover_shows_only_what_is_under_it() {
    let mut editor = editor();
    for (spot, shown) in [
        ("store.rs: heading.to_‸uppercase", "pub fn to_uppercase(&self) -> String"),
        ("store.rs: let shou‸ted", "let shouted: String"),
        ("store.rs: = sam‸ple;", "Makes up a post."),
        ("store.rs: if mo‸st < 0", "most: i64"),
        ("policy.rs: te‸am.contains", "team: HashSet<String>"),
        ("lib.rs: as i64 + ex‸tra", "extra: i64"),
        ("alone.rs: + off‸set }", "offset: i64"),
    ] {
        let hover = editor.hover(spot);
        // Each item is one block of code, after that of its module.
        let items = hover.split("\n---\n").filter(|part| part.trim_start().starts_with("```rust"));
        assert!(hover.contains(shown) && items.count() == 1, "{spot}: {hover}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_name_has_one_definition() {
    let mut editor = editor();
    for (spot, place) in [
        ("store.rs: heading.to_‸uppercase", "elsewhere: str.rs"),
        ("store.rs: = sam‸ple;", "store.rs: fn «sample»(id: i64) -> Post {"),
        ("store.rs: .map(sam‸ple)", "store.rs: fn «sample»(id: i64) -> Post {"),
        ("store.rs: return Vec::n‸ew()", "elsewhere: mod.rs"),
        ("policy.rs: te‸am.contains", "policy.rs: extern use «team»: HashSet<String>;"),
        ("lib.rs: team.l‸en()", "elsewhere: set.rs"),
        (
            "alone.rs: + off‸set }",
            "alone.rs: pub fn sum(«offset»: i64) -> tinylinks::Program<i64> {",
        ),
    ] {
        assert_eq!(editor.definitions(spot), [place], "{spot}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn methods_and_variables_are_completed() {
    let mut editor = editor();
    for (spot, typed, offered) in [
        ("store.rs: ‸let shouted", "heading.‸", "to_lowercase"),
        ("store.rs: ‸let shouted", "hea‸", "heading"),
        ("store.rs: ‸let shouted", "sample(1).ti‸;", "title"),
        ("store.rs: if most < 0 { return ‸Vec", "most.‸", "abs"),
        ("store.rs: = ‸sample;", "|id| id.‸ + ", "abs"),
        ("policy.rs: post == 7 && ‸team", "team.‸ && ", "is_subset"),
        ("lib.rs: { ‸team.len()", "team.is_‸; ", "is_empty"),
        ("alone.rs: { ‸size.abs()", "off‸; ", "offset"),
    ] {
        editor.undo_all();
        let cursor = editor.insert(spot, typed);
        assert!(editor.completions(&cursor).iter().any(|each| each == offered), "{spot} {typed}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_parameter_is_renamed_in_its_block_and_its_clauses() {
    let mut editor = editor();
    for spot in ["store.rs: retitle(po‸st", "store.rs: Owns(po‸st)", "store.rs: po‸st + 1"] {
        let places = [
            "store.rs: extern fun retitle(post: int, heading: string) requires Owns(«post») {",
            "store.rs: extern fun retitle(«post»: int, heading: string) requires Owns(post) {",
            r#"store.rs: println!("{}: {shouted}", «post» + 1);"#,
        ];
        assert_eq!(editor.rename(spot), places, "{spot}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_wrong_type_is_shown_where_it_is() {
    let mut editor = editor();
    editor.insert("store.rs: ‸let shouted", "let _: bool = post; ");
    let place = "store.rs: let _: bool = «post»; let shouted = heading.to_uppercase();";
    assert_eq!(
        editor.errors("store.rs"),
        [(place.to_owned(), "expected bool, found i64".to_owned())]
    );
}
