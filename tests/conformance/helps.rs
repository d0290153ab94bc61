//! A line of Rust gets one error, whose help is that line in TinyLinks.

use tinylinks_core::Kind;

use crate::errors;

const DECLARED: &str = r#"
    enum State { Open, Closed, Due(int) }
    fun twice(n) { n * 2 }
    var (items, title, found, state) = ([1, 2], " a", Some(1), Due(3));
"#;

fn only_help(source: &str) -> String {
    let mut errors = errors(source);
    assert_eq!(errors.len(), 1, "{errors:#?}\n{source}");
    errors.remove(0).help.unwrap()
}

#[test]
fn the_help_is_the_line_and_is_accepted() {
    for (rust, expected) in [
        ("let n = -1;", "var n = -1;"),
        ("let mut n: Vec<i64> = items.clone();", "var n = items;"),
        (
            "let State::Due(n) = state else { return };",
            "var State::Due(n) = state else { return };",
        ),
        ("var sum = move |a, b: i64| a + b;", "var sum = fun(a, b) { a + b };"),
        ("var one = || { 1 };", "var one = fun() { 1 };"),
        (
            "all(|&n| n > 0 && !(n == 2 || n < -3), items);",
            "all(fun(n) { n > 0 && !(n == 2 || n < -3) }, items);",
        ),
        (
            "let n = items.iter().filter(|n| *n > 1).count();",
            "var n = length(filter(fun(n) { n > 1 }, items));",
        ),
        ("items.iter().fold(0, |sum, n| sum + n);", "fold(fun(sum, n) { sum + n }, 0, items);"),
        ("items.contains(&2);", "contains(2, items);"),
        ("1 + found.unwrap_or(0).twice();", "1 + twice(unwrapOr(0, found));"),
        ("if title.trim().is_empty() { 1 } else { 2 }", r#"if trim(title) == "" { 1 } else { 2 }"#),
        ("!items.is_empty();", "!(length(items) == 0);"),
        ("title.len() * 2;", "strlen(title) * 2;"),
        (
            "match state { Open | Closed => { 1 } Due(n) if n > 2 => n, _ => items.len(), }",
            "switch state { case Open | Closed -> 1 case Due(n) if n > 2 -> n _ -> length(items) }",
        ),
        (
            r#"let page = match found { Some(n) => <p class="a" data-n={n}>{n}</p>, None => <br/> };"#,
            r#"var page = switch found { case Some(n) -> <p class="a" data-n={ n }> { n } </p> case None -> <br/> };"#,
        ),
        ("if let Some(n) = found { n } else { 0 }", "switch found { case Some(n) -> n _ -> 0 }"),
        ("for n in 0..items.len() { n }", "for (n <- range(0, length(items))) { n }"),
        ("for (a, b) in items.iter().zip(&items) { a }", "for ((a, b) <- zip(items, items)) { a }"),
    ] {
        let program = |line| {
            format!("{DECLARED} fun page() {{ var before = 1; {line} var after = 2; }} page()")
        };
        assert_eq!(only_help(&program(rust)), format!("write `{expected}`"));
        assert!(errors(&program(expected)).is_empty(), "{expected}");
    }
}

#[test]
fn a_method_or_a_misspelt_field_of_a_parameter_is_blamed_where_it_is_written() {
    let source = "fun size(items) { items.len() } size([1]) + size([2])";
    assert_eq!(only_help(source), "write `length(items)`");
    assert_eq!(&source[errors(source).remove(0).region.bytes], "len");
    let source = "extern struct Post { title: int } fun shown(post) { post.titel } shown((title = 1)) + shown((title = 2))";
    assert_eq!(only_help(source), "did you mean `title`?");
    assert_eq!(&source[errors(source).remove(0).region.bytes], "titel");
}

#[test]
fn a_long_line_is_cut_short() {
    let arms: String = (0..50).map(|n| format!("{n} => {n}, ")).collect();
    let expected = "write `switch 1 { case 0 -> 0 case 1 -> 1 case 2 -> 2 … }`";
    assert_eq!(only_help(&format!("match 1 {{ {arms} }}")), expected);
    let long = format!("let n = [{}]; n", "1, ".repeat(5000));
    assert_eq!(only_help(&long), "write `var name = value;`");
}

#[test]
fn events_that_are_joined_get_one_error() {
    let erase = |requires| {
        format!("extern fun erase(id: int) requires {requires} {{}} event Owns(1); erase(1)")
    };
    assert_eq!(only_help(&erase("Owns(id) && Admin()")), "write `requires Owns(id), Admin()`");
    assert_eq!(
        only_help(&erase("Owns(id) || Admin()")),
        "write `requires Allowed(id)`, and `event Allowed(id)` wherever you give `Owns(id)` or `Admin()`"
    );
    assert_eq!(only_help("event A(); assert A() && B(1)"), "write `assert A(); assert B(1)`");
}

#[test]
fn half_typed_rust_gets_an_error_and_no_panic() {
    const WORDS: &str = "let mut match if else for in move x .len() .map .fold . .. = => -> | || & * ! , ; : :: _ 1 case";
    fn soup(random: &mut fastrand::Rng, depth: usize) -> String {
        let words = (0..random.usize(..7)).map(|_| match random.usize(..8) {
            0 if depth > 0 => format!("({}) ", soup(random, depth - 1)),
            1 if depth > 0 => format!("{{{}}} ", soup(random, depth - 1)),
            _ => format!("{} ", random.choice(Vec::from_iter(WORDS.split(' '))).unwrap()),
        });
        words.collect()
    }

    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let start =
            random.choice(["let x", "match x", "if let x", "for x", "|x", "1.len()"]).unwrap();
        let source = format!("{start} {}", soup(&mut random, 3));
        let errors = errors(&source);
        assert!(
            errors.first().is_some_and(|first| first.kind != Kind::Limit),
            "{source}\n{errors:?}"
        );
    }
}
