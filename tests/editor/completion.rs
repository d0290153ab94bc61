//! What is offered while code is half typed.

use crate::editor;

const IN_MODULE: &str = "pages.rs: var post = load(id);‸";
const IN_PROGRAM: &str = "lib.rs: var first = load(1);‸";
const ALONE: &str = "alone.rs: event Measured(total);‸";

fn assert_offers(spot: &str, typed: &str, wanted: &[&str], unwanted: &[&str]) {
    let mut editor = editor();
    let cursor = editor.insert(spot, typed);
    let offered = editor.completions(&cursor);
    let has = |name: &&str| offered.iter().any(|each| each == name);
    assert!(wanted.iter().all(has) && !unwanted.iter().any(has), "{spot} {typed}: {offered:?}");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn functions_and_the_locals_in_scope_are_offered() {
    // Nothing yet, an unknown word, a local, a built-in, and a function from its start to its end.
    let words =
        ["‸", "m‸", "mu‸;", "id‸", "map‸", "m‸ust_own", "must_ow‸n", "must_own‸(id);", "trim(‸)"];
    for typed in words.map(|word| format!(" {word}")) {
        let everywhere = ["must_own", "retitle", "byline", "intToString", "Owns", "Draft"];
        assert_offers(
            IN_MODULE,
            &typed,
            &[&everywhere[..], &["id", "post"]].concat(),
            &["save", "shown"],
        );
        assert_offers(
            IN_PROGRAM,
            &typed,
            &[&everywhere[..], &["first", "desk"]].concat(),
            &["post"],
        );
        assert_offers(
            ALONE,
            &typed,
            &["total", "doubled", "around", "shifted"],
            &["must_own", "side"],
        );
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_statement_that_does_not_parse_still_has_its_locals() {
    for typed in [
        " map(fun(item) { it‸ })",
        " var x = switch id { case item -> it‸ }",
        " <ul>{for (item <- []) { <li class={it‸} }}",
        " form([item], { retitle(id, ‸ ) })",
        " fun inner(item, other: ) { var y = ‸ }",
    ] {
        assert_offers(IN_MODULE, typed, &["item", "post"], &["x", "y"]);
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn fields_are_offered_where_a_type_is_written() {
    let (post, author) = (["id", "title", "author", "state"], ["nickname", "karma"]);
    for typed in [
        " post.‸",
        " post.ti‸",
        " load(2).‸",
        " fun(it: Post) { it.‸ }",
        " for (it <- latest(1)) { it.‸ }",
    ] {
        assert_offers(IN_MODULE, typed, &post, &author);
    }
    for typed in [
        " post.author.‸",
        " var (author = it) = post; it.‸",
        " fun(it: option<Author>) { switch it { case Some(it) -> it.‸ } }",
    ] {
        assert_offers(IN_MODULE, typed, &author, &post);
    }
    assert_offers(IN_PROGRAM, " first.author.k‸", &author, &post);
    assert_offers(ALONE, " fun(it: (width: int, depth: int)) { it.‸ }", &["width", "depth"], &[]);
    assert_offers(ALONE, " form([photo: file], photo.‸)", &["name", "size"], &[]);
    assert_offers(
        "store.rs: found.state == State::Public‸",
        ", for (it <- result) it.‸",
        &post,
        &author,
    );
    // It still waits for its argument.
    assert_offers(IN_MODULE, " var it = load; it.‸", &[], &post);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn predicates_and_types_are_offered() {
    assert_offers(IN_MODULE, " assert O‸", &["Owns"], &[]);
    assert_offers("store.rs: requires Owns(post)‸", ", O‸", &["Owns"], &[]);
    assert_offers(IN_MODULE, " var it: P‸ = post;", &["Post"], &[]);
    assert_offers(ALONE, " var it = Shape::‸;", &["Dot"], &[]);
}
