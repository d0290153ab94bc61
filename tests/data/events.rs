//! An event meets an `assert` just when their values are equal, however those were made.

use fastrand::Rng;
use tinylinks::{File, tinylinks};
use tinylinks_core::{RunErrorKind, eval, parse};

/// Two values of the same type, as source. They are often equal, or nearly so, and made in other ways.
fn two_values(rng: &mut Rng, depth: usize) -> [String; 2] {
    let mut any_of = |all: &[&str]| {
        let first = rng.usize(..all.len());
        [first, if rng.bool() { first } else { rng.usize(..all.len()) }]
            .map(|at| all[at].to_owned())
    };
    let long = [
        "\"a long string, and so on the heap\"",
        "(\"a long string, \" ++ \"and so on the heap\")",
    ];
    let leaves = [
        any_of(&["0", "1"]),
        any_of(&["true", "false"]),
        any_of(&["\"\"", "\"1\"", "\"1, 1\"", long[0], long[1]]),
        any_of(&["[]", "[[]]", "[[], []]", "[[1]]", "[[1], []]", "[[], [1]]"]),
        any_of(&["None", "Some(None)", "Some(Some(()))"]),
        any_of(&["A", "B", "C(1)", "D(1)"]),
        any_of(&[
            "range(0, 16)",
            "range(0, 17)",
            "0 :: range(1, 17)",
            "range(0, 9) ++ range(9, 17)",
        ]),
        any_of(&[
            "range(0, 40)",
            "range(0, 24) ++ range(24, 40)",
            "range(0, 23) ++ 0 :: range(24, 40)",
        ]),
    ];
    let Some(depth) = depth.checked_sub(1) else { return rng.choice(leaves).unwrap() };
    let ([a, b], [c, d]) = (two_values(rng, depth), two_values(rng, 0));
    match rng.u8(..5) {
        0 => [format!("({a}, {c})"), format!("({b}, {d})")],
        1 => [format!("(x = {a}, y = {c})"), format!("(y = {d}, x = {b})")],
        2 => [format!("[{a}, {b}]"), format!("{{ var both = {b}; [both, both] }}")],
        3 => [format!("Ok({a})"), format!("{}({b})", if rng.bool() { "Ok" } else { "Err" })],
        _ => [format!("Some({a})"), format!("Some({b})")],
    }
}

#[test]
fn an_assert_agrees_with_equality() {
    let (mut rng, mut equal) = (Rng::with_seed(1), 0);
    let run = |source: String| {
        eval(&parse(&format!("enum E {{ A, B, C(int), D(int) }} {source}")).unwrap())
    };
    for round in 0..1500 {
        let [one, other] = two_values(&mut rng, round % 3);
        let is_equal = run(format!("({one}) == ({other})")).unwrap().to_string() == "true";
        // Some come after more events than are kept in line.
        let before = format!("for (n <- range(0, {})) {{ event P(n, n) }}", round % 12);
        let outcome = run(format!("{before} event P({one}); assert P({other})"));
        let expected = if is_equal { Ok(()) } else { Err(RunErrorKind::Wrong) };
        assert_eq!(outcome.map(drop).map_err(|error| error.kind()), expected, "{one} and {other}");
        equal += usize::from(is_equal);
    }
    assert!((400..1100).contains(&equal), "{equal}");
}

#[test]
fn a_value_from_rust_is_the_one_that_a_program_writes() {
    let program = tinylinks! {
        extern fun rows() -> [(int, string)] { (0..20).map(|n| (n, "é".repeat(20))).collect() }
        extern fun upload(text: string) -> file { File::new("a.txt", "text/plain", text) }
        var text = join("", for (_ <- range(0, 20)) { "é" });
        event Rows(rows());
        event Rows(for (n <- range(0, 20)) { (n, text) });
        event Sent(upload("tea")); event Sent(upload("tea")); event Sent(upload("tee"));
    };
    let outcome = program.run().unwrap();
    let predicates = Vec::from_iter(outcome.events().iter().map(|event| event.predicate()));
    assert_eq!(predicates, ["Rows", "Sent", "Sent"]);
}

#[test]
fn asserting_a_long_list_for_each_of_its_items_fits_the_budget() {
    let program = tinylinks! {
        var ids = range(0, 4000);
        event Checked(ids);
        length(for (id <- ids) { assert Checked(ids); id })
    };
    assert_eq!(program.run().unwrap().into_value(), 4000);
}
