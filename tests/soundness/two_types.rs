//! Two closures of one code can capture values of two types, and the checker must not give both one name.
//!
//! These programs choose between two such closures, change what each holds, and then use it.

use fastrand::Rng;
use tinylinks_core::{Kind, Rules, check, parse};

use crate::{oracle, setting};

/// Source about a value `x` of one type. It may mention the route's parameter `n`.
struct Held {
    values: &'static [&'static str],
    changes: &'static [&'static str],
    statements: &'static [&'static str],
    tests: &'static [&'static str],
}

const TYPES: &[Held] = &[
    Held {
        values: &["1", "3", "n", "strlen(url(index(c, n)))"],
        changes: &["x + 1", "if n == 0 { x } else { 2 }"],
        statements: &["assert P(x)", "event P(x)"],
        tests: &["x == 1", "x < 2"],
    },
    Held {
        values: &["true", "n == 1", "strlen(url(index(c, n))) > 3"],
        changes: &["!x", "x && n == 0"],
        statements: &["assert P(x)", "event P(x)"],
        tests: &["x", "!x"],
    },
    Held {
        values: &[r#""""#, r#""a""#, "intToString(n)"],
        changes: &[r#"x ++ "a""#, "x ++ x"],
        statements: &["assert P(x)", "event P(x)"],
        tests: &[r#"x == """#, r#"x ++ x == """#],
    },
    Held {
        values: &["Some(1)", "Some(3)", "find(fun(i) { i == n }, range(1, 3))"],
        changes: &["switch x { case None -> Some(3) _ -> x }"],
        statements: &["switch x { case Some(y) -> assert P(y) case None -> () }", "assert P(x)"],
        tests: &["x == None", "switch x { case Some(_) -> true case None -> false }"],
    },
    Held {
        values: &["[]", "[1]", "[2, 3]", "range(1, n + 1)", "range(n, 4)"],
        changes: &[
            "1 :: x",
            "reverse(x)",
            "x ++ [2]",
            "for (y <- x) { y + 1 }",
            "filter(small, x)",
        ],
        statements: &[
            "for (y <- x) { assert P(y) }",
            "for (y <- x) { event P(y) }",
            "switch x { case _ :: y :: _ -> assert P(y) _ -> () }",
            "assert P(x)",
        ],
        tests: &["x == []", "length(x) > 0", "all(small, x)"],
    },
    Held {
        values: &["(1, [3])", "(n, [1])", "(3, range(1, n + 1))"],
        changes: &["{ var (y, ys) = x; (1, y :: ys) }"],
        statements: &[
            "var (_, ys) = x; for (y <- ys) { assert P(y) }",
            "var (y, _) = x; assert P(y)",
        ],
        tests: &["{ var (_, ys) = x; ys == [] }"],
    },
    Held {
        values: &["(id = 1, more = [3])", "(id = n, more = range(1, n + 1))"],
        changes: &["(x with id = 3)", "(x with more = x.id :: x.more)"],
        statements: &["for (y <- x.more) { assert P(y) }", "assert P(x.id)"],
        tests: &["x.id == 1"],
    },
    Held {
        values: &["Empty", "Full(1, [3])", "if n == 0 { Empty } else { Full(n, [1]) }"],
        changes: &["switch x { case Empty -> Full(3, []) case Full(y, ys) -> Full(1, y :: ys) }"],
        statements: &[
            "switch x { case Full(_, y :: _) -> assert P(y) _ -> () }",
            "switch x { case Full(y, _) -> assert P(y) _ -> () }",
        ],
        tests: &["x == Empty", "switch x { case Empty -> true _ -> false }"],
    },
    Held {
        values: &["Only(1)", "Only(n + 1)"],
        changes: &["{ var Only(y) = x; Only(y + 1) }"],
        statements: &[
            "var Only(y) = x; assert P(y)",
            "for (_ <- range(0, n)) { var Only(y) = x; y }",
        ],
        tests: &["x == Only(1)"],
    },
    Held {
        values: &["link(1)", "link(3)", "link(n + 1)"],
        changes: &["href(get(x))", "if n == 0 { x } else { link(2) }"],
        statements: &["get(x)", "if n == 2 { abort(404, <p>{x}</p>) }"],
        tests: &["n == 1"],
    },
    Held {
        values: &["task(1)", "task(3)", "task(n + 1)"],
        changes: &["fun() { x() }", "fun() { event P(3); x() }"],
        statements: &["x()"],
        tests: &["n == 1"],
    },
    Held {
        values: &["(on = true)", "(on = n == 1)"],
        changes: &["(x with on = !x.on)"],
        statements: &["assert P(x.on)"],
        tests: &["x.on"],
    },
    Held {
        values: &["None", "Some(task(1))", "Some(task(3))"],
        changes: &["switch x { case None -> Some(task(2)) _ -> x }"],
        statements: &["switch x { case Some(y) -> y() case None -> () }"],
        tests: &["n == 1"],
    },
    Held {
        values: &["[]", "[link(3)]", "for (i <- range(1, n + 2)) { link(i) }"],
        changes: &["link(1) :: x", "reverse(x)", "x ++ x"],
        statements: &["for (y <- x) { get(y) }", "if n == 2 { abort(404, <p>{x}</p>) }"],
        tests: &["length(x) == 0"],
    },
    Held {
        values: &["[]", "[task(3)]", "for (i <- range(1, n + 2)) { task(i) }"],
        changes: &["task(1) :: x", "(if n == 0 { fun() { () } } else { task(2) }) :: x"],
        statements: &["for (y <- x) { y() }", "switch x { case y :: _ -> y() _ -> () }"],
        tests: &["length(x) == 0"],
    },
];

/// Each gives a closure whose type does not show that of `x`.
const HOLDERS: &[&str] = &[
    "fun hold(x, k) { fun() { k(x) } }",
    "fun hold(x, k, ()) { k(x) }",
    "fun hold(x, k) { var pair = (x, k); fun() { var (y, j) = pair; j(y) } }",
    "fun hold(x, k) { var xs = [x]; fun() { k(last(xs)) } }",
    "fun hold(x, k) { fun() { var answer = k(x); assert P(x); answer } }",
];

/// Ways to call the closure `F`. Most pass it through a summary.
const CALLS: &[&str] = &[
    "F()",
    "call(F)",
    "again(1, F)",
    "once(F)",
    "kept(n, F)()",
    "last([F])()",
    "call(kept(1, F))",
];

const CHOICES: &[&str] = &[
    "(if c { ONE } else { OTHER })",
    "either(c, ONE, OTHER)",
    "call(fun() { if c { ONE } else { OTHER } })",
    "pile(n + 2, fun(n) { ONE }, OTHER)",
    "heap(n + 1, fun(n) { ONE }, OTHER)",
    "last(for (i <- range(0, n + 1)) { if i == 0 { ONE } else { OTHER } })",
];

const HELPERS: &str = "
    enum Row { Full(int, [int]), Empty }
    enum One { Only(int) }
    fun link(i) { href({ assert P(i); <p/> }) }
    fun task(i) { fun() { assert P(i) } }
    fun small(i) { i < 3 }
    fun call(f) { f() }
    fun either(c, a, b) { if c { a } else { b } }
    fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
    fun kept(n, f) { if n > 0 { kept(n - 1, f) } else { f } }
    fun pile(n, make, f) { if n > 0 { pile(n - 1, make, if n % 3 == 0 { make(n) } else { f }) } else { f } }
    fun heap(n, make, f) { if n == 0 { f } else if n == 2 { make(n) } else { heap(n - 1, make, f) } }
    fun wrap(k) { fun(x) { k(x) } }
    fun edit(x, change, n, k) { fun() {
        var x = if n > 0 { change(x) } else { x };
        var x = if n > 1 { change(x) } else { x };
        k(x) } }
    fun last(xs) { switch xs { case [] -> abort(404, <p/>) case [x] -> x case _ :: rest -> last(rest) } }
    fun once(f) { switch for (_ <- [1]) { f() } { case x :: _ -> x case [] -> abort(404, <p/>) } }";

fn any<'a, T>(rng: &mut Rng, all: &'a [T]) -> &'a T {
    &all[rng.usize(..all.len())]
}

fn statement(rng: &mut Rng, held: &Held) -> String {
    match rng.u8(..8) {
        0 => format!("if {} {{ abort(404, <p/>) }};", any(rng, held.tests)),
        1 => format!("if {} {{ event P(3) }};", any(rng, held.tests)),
        2 | 3 => format!("{};", any(rng, held.statements)),
        _ => String::new(),
    }
}

/// A closure that gives another, which gives a `bool`.
fn closure(rng: &mut Rng) -> String {
    let held = any(rng, TYPES);
    let (value, test) = (any(rng, held.values), any(rng, held.tests));
    let change = if rng.bool() { any(rng, held.changes) } else { "x" };
    let [first, second, third] = [(); 3].map(|()| statement(rng, held));
    let rest = format!("fun(x) {{ {first} hold({change}, fun(x) {{ {second} {third} {test} }}) }}");
    match rng.u8(..6) {
        0 | 1 => format!("edit({value}, fun(x) {{ {} }}, n, {rest})", any(rng, held.changes)),
        2 => format!("hold({value}, wrap(wrap(wrap(wrap({rest})))))"),
        _ => format!("hold({value}, {rest})"),
    }
}

fn program(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let mut answer =
        any(rng, CHOICES).replace("ONE", &closure(rng)).replace("OTHER", &closure(rng));
    for _ in 0..2 {
        let (before, after) = any(rng, CALLS).split_once('F').unwrap();
        answer = format!("{before}{answer}{after}");
    }
    let holder = any(rng, HOLDERS);
    let ending = any(rng, &["", "", "if answer { assert P(3) };", "if !answer { assert P(3) };"]);
    format!(
        r#"{HELPERS}
    {holder}
    #[route("/")] fun index(c: bool, n: int) {{
        event P(1); event P(2); event P(true); event P(false); event P([]);
        var answer = {answer};
        {ending} <p/>
    }}"#
    )
}

#[test]
fn closures_that_hold_two_types_never_go_wrong_if_accepted() {
    let (first, count) = (setting("TINYLINKS_FIRST_SEED", 0), setting("TINYLINKS_PROGRAMS", 500));
    let (mut accepted, mut refused, mut limits) = (0, 0, 0);
    for seed in first..first + count {
        let source = program(seed);
        let program =
            parse(&source).unwrap_or_else(|errors| panic!("seed {seed}: {}\n{source}", errors[0]));
        match check(&program, Rules::Standard).as_ref().map_err(|errors| &errors[0]) {
            Ok(_) if oracle::goes_wrong(&program) => {
                println!("seed {seed} is accepted and goes wrong");
                panic!("{source}");
            }
            Ok(_) => accepted += 1,
            Err(error) if error.kind == Kind::Effect => refused += 1,
            Err(error) if error.message.contains("too intricate") => limits += 1,
            // Only data can be the value of an event.
            Err(error) if error.kind == Kind::Type && source.contains("assert P(x); answer") => {}
            Err(error) => panic!("seed {seed}: {error}\n{source}"),
        }
    }
    println!(
        "{count} programs: {accepted} are accepted, {refused} have an effect error, and {limits} meet a limit"
    );
    assert!(
        8 * accepted.min(refused) >= count,
        "too few of one verdict for this test to show much"
    );
}
