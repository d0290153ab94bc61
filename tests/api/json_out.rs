//! `json`, against what `serde_json` makes of the same data.

use serde_json::json;
use tinylinks::{Budget, File, RunErrorKind, tinylinks};

fn text(file: &File) -> &str {
    assert_eq!(file.content_type(), "application/json");
    str::from_utf8(file.bytes()).unwrap()
}

#[derive(Clone)]
enum State {
    Open,
    Moved { to: u32 },
}

#[derive(Clone)]
struct Post {
    title: String,
    id: u32,
    tags: Vec<String>,
    due: Option<i64>,
    state: State,
    address: std::net::Ipv4Addr,
    #[expect(dead_code, reason = "it must never be read")]
    secret: &'static str,
}

#[test]
fn rows_from_rust_have_sorted_keys_and_no_hidden_field() {
    let post = |id, due, state| Post {
        title: format!("A title that is too long to be kept in line, {id}"),
        id,
        tags: vec!["a".to_owned(); id as usize],
        due,
        state,
        address: [10, 0, 0, 1].into(),
        secret: "hunter2",
    };
    let posts = vec![post(0, None, State::Open), post(2, Some(-1), State::Moved { to: 3 })];
    let expected = json!([
        {"address": "10.0.0.1", "due": null, "id": 0, "state": "Open", "tags": [], "title": posts[0].title},
        {"address": "10.0.0.1", "due": -1, "id": 2, "state": {"Moved": {"to": 3}}, "tags": ["a", "a"], "title": posts[1].title},
    ]);
    let program = tinylinks! {
        extern type std::net::Ipv4Addr as Address;
        extern enum State { Open, Moved { to: u32 } }
        extern struct Post { title: string, id: u32, tags: [string], due: option<int>, state: State, address: Address, .. }
        extern fun posts() -> [Post] { posts.clone() }
        var all = posts();
        (json(all), json(for (post <- all) { post }), json(drop(1, all) ++ all))
    };
    let (whole, copied, joined) = program.run().unwrap().into_value();
    assert_eq!(text(&whole), expected.to_string());
    assert_eq!(text(&copied), expected.to_string());
    assert_eq!(text(&joined), json!([expected[1], expected[0], expected[1]]).to_string());
}

#[test]
fn tuples_and_bare_items_from_rust_are_arrays() {
    let program = tinylinks! {
        extern fun pairs() -> [(int, bool)] { vec![(1, true), (i64::MIN, false)] }
        extern fun words() -> [string] { vec!["a".to_owned(), String::new()] }
        json((pairs(), words()))
    };
    let expected = json!([[[1, true], [i64::MIN, false]], ["a", ""]]);
    assert_eq!(text(program.run().unwrap().value()), expected.to_string());
}

#[test]
fn any_text_reads_back() {
    let all: String = ('\0'..='\u{ff}').chain(['\u{2028}', '\u{feff}', '😀']).collect();
    let given = all.clone();
    let written = tinylinks! { extern var all: string = given; json(all) }.run().unwrap();
    assert_eq!(serde_json::from_slice::<String>(written.value().bytes()).unwrap(), all);
}

#[test]
fn a_deep_value_takes_no_stack() {
    let program = tinylinks! {
        enum Chain { End, Link(Chain) }
        json(fold(fun(chain, _) { Link(chain) }, End, range(0, 100000)))
    };
    let expected = "{\"Link\":".repeat(100_000) + "\"End\"" + &"}".repeat(100_000);
    assert!(text(program.run().unwrap().value()) == expected);
}

#[test]
fn a_value_that_shares_its_parts_spends_the_budget() {
    let program = tinylinks! {
        enum Tree { Leaf(string), Fork(Tree, Tree) }
        json(fold(fun(tree, _) { Fork(tree, tree) }, Leaf("leaf"), range(0, 60)))
    };
    for budget in [Budget::default().steps(100_000), Budget::default().bytes(100_000)] {
        assert_eq!(
            program.clone().with_budget(budget).run().unwrap_err().kind(),
            RunErrorKind::Budget
        );
    }
}
