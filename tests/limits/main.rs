//! Long, deep and endless programs. Each runs on a thread with a 2 MiB stack.

use tinylinks_core::{Budget, Kind, Rules, RunErrorKind, check, eval, eval_within, parse};

fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(2 << 20)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    })
}

/// The value of a program, or the kind of its first error.
fn outcome(source: &str) -> Result<String, Kind> {
    on_small_stack(|| {
        let program = parse(source).map_err(|errors| errors[0].kind)?;
        check(&program, Rules::Standard).map_err(|errors| errors[0].kind)?;
        Ok(eval(&program).unwrap().to_string())
    })
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

#[test]
fn length_is_not_nesting() {
    let cases = [
        (format!("var x = 0; {} x", "var x = x + 1;".repeat(10_000)), "10000"),
        (each(5000, |n| format!("event P({n}); assert P({n});")), "()"),
        (
            format!(
                "fun f(g) {{ {} }} f(fun(n) {{ event P(n) }}); assert P(0)",
                each(10_000, |n| format!("g({n});"))
            ),
            "()",
        ),
        (format!("length([{}])", "1,".repeat(10_000)), "10000"),
        (format!("length({} [])", "1 :: ".repeat(10_000)), "10000"),
        (
            format!(
                "switch <ul>{}</ul> {{ case Elem(_, all) -> length(all) _ -> 0 }}",
                "<li/>".repeat(10_000)
            ),
            "10000",
        ),
        (format!("{} 1", "1 + ".repeat(4999)), "5000"),
        (format!("{} true", "true && ".repeat(5000)), "true"),
        (
            format!(
                "var n = 999; {} {{ 0 }}",
                each(1000, |n| format!("if n == {n} {{ {n} }} else "))
            ),
            "999",
        ),
        (
            format!("switch 4999 {{ {} _ -> 0 }}", each(5000, |n| format!("case {n} -> {n} "))),
            "4999",
        ),
        (
            each(3000, |n| format!("fun f{n}(x) {{ f{}(x) }}", n + 1))
                + "fun f3000(x) { assert P(x) } event P(1); f0(1)",
            "()",
        ),
    ];
    for (source, value) in cases {
        assert_eq!(outcome(&source).as_deref(), Ok(value), "{}", &source[..60]);
    }
}

#[test]
fn nesting_works_up_to_256_and_is_a_limit_far_beyond() {
    let nests = [
        ("(", "1", ")"),
        ("{", "1", "}"),
        ("[", "1", "]"),
        ("-", "1", ""),
        ("!", "true", ""),
        ("<b>", "", "</b>"),
        ("<b>{", "1", "}</b>"),
        ("href(", "<p/>", ")"),
        ("fun(x) {", "assert P(x)", "}"),
        ("fun f(x) {", "1", "} f(1)"),
        ("if true {", "1", "} else { 0 }"),
        ("if ", "true", " { true } else { false }"),
        ("for (x <- [1]) {", "x", "}"),
    ];
    for (open, inside, close) in nests {
        let nested = |depth| format!("{}{inside}{}", open.repeat(depth), close.repeat(depth));
        assert!(outcome(&nested(256)).is_ok(), "{open}");
        assert_eq!(outcome(&nested(300)), Err(Kind::Limit), "{open}");
        assert_eq!(outcome(&nested(20_000)), Err(Kind::Limit), "{open}");
    }
}

#[test]
fn early_exits_work_up_to_256_in_a_row_and_are_a_limit_far_beyond() {
    for exit in [
        "if n == 0 { return 0 }",
        "if n < 5 { if n == 0 { return 0 } }",
        "var Some(n) = Some(n) else { return 0 };",
        "for (k <- [n]) { if k == 0 { return 0 } };",
    ] {
        let row = |count| outcome(&format!("fun f(n) {{ {} n }} f(1)", exit.repeat(count)));
        assert_eq!((row(256).as_deref(), row(20_000)), (Ok("1"), Err(Kind::Limit)), "{exit}");
    }
    let arms = each(3000, |n| format!("case {n} -> return {n} "));
    let table = format!("fun f(n) {{ switch n {{ {arms} _ -> () }}; 0 }} f(2999)");
    assert_eq!(outcome(&table).as_deref(), Ok("2999"));
}

#[test]
fn a_pattern_of_very_many_items_is_a_limit() {
    let switch = |pattern: String| outcome(&format!("switch [1] {{ case {pattern} -> 1 _ -> 0 }}"));
    assert_eq!(switch("_ :: ".repeat(1000) + "rest").as_deref(), Ok("0"));
    for pattern in [
        "_ :: ".repeat(100_000) + "rest",
        format!("[{}]", "_, ".repeat(100_000)),
        format!("{}rest{}", format!("Cons(_, {}", "_ :: ".repeat(5000)).repeat(20), ")".repeat(20)),
    ] {
        let errors = parse(&format!("switch [1] {{ case {pattern} -> 1 _ -> 0 }}")).unwrap_err();
        let messages = Vec::from_iter(errors.iter().map(ToString::to_string));
        assert_eq!(messages, ["error[limit]: a pattern names at most 10000 items of a list"]);
    }
}

#[test]
fn of_very_many_errors_the_first_are_shown_and_the_rest_counted() {
    let variants = format!("enum E {{ {} }}", each(5000, |n| format!("Kind{n},")));
    for source in [
        each(20_000, |n| format!("name{n};")),
        each(20_000, |n| format!("fun f{n}() {{ name{n}() }}")),
        each(20_000, |n| format!("extern fun f{n}(x: Name{n}) {{}}")),
        variants + &each(20_000, |n| format!("E::Name{n};")),
    ] {
        let errors = check(&parse(&source).unwrap(), Rules::Standard).unwrap_err();
        assert_eq!(errors.len(), 100);
        assert!(errors[0].message.contains("ame0`") && errors[99].message.contains("ame99`"));
        assert_eq!(errors[99].notes, ["only the first 100 are shown, of 20000"]);
    }
}

#[test]
fn a_type_that_doubles_thirty_times_ends() {
    assert_eq!(
        outcome(&format!("var a = 1; {} 0", "var a = (a, a);".repeat(30))).as_deref(),
        Ok("0")
    );
    let squared = each(30, |n| format!("fun f{}(x) {{ f{n}(f{n}(x)) }}", n + 1));
    assert_eq!(outcome(&format!("fun f0(x) {{ (x, x) }} {squared} 0")), Err(Kind::Limit));
}

#[test]
fn many_functions_that_each_reach_many_variables_are_a_limit() {
    let variables = each(1500, |n| format!("var v{n} = {n};"));
    let functions = each(1500, |n| format!("fun f{n}() {{ v{n} + f{}() }}", (n + 1) % 1500));
    assert_eq!(outcome(&(variables + &functions)), Err(Kind::Limit));
}

#[test]
fn a_function_is_analysed_once_however_often_it_is_called() {
    let bodies = [
        "F(g, x); F(g, x)",
        "F(g, x); F(g, x + 1)",
        "F(g, F(g, x))",
        "F(fun(y) { g(g(y)) }, x); F(fun(y) { event Q(y); g(y) }, x)",
        "if x > 0 { F(g, x) } else { F(g, 0) }",
    ];
    for body in bodies {
        let chain = each(60, |n| {
            format!("fun f{}(g, x) {{ {} }}", n + 1, body.replace('F', &format!("f{n}")))
        });
        let verdict = |event| {
            let source = format!(
                "fun f0(g, x) {{ g(x) }} {chain} {event} f60(fun(x) {{ assert P(); x }}, 1)"
            );
            check(&parse(&source).unwrap(), Rules::Standard)
                .map(drop)
                .map_err(|errors| errors[0].kind)
        };
        assert_eq!((verdict("event P();"), verdict("")), (Ok(()), Err(Kind::Effect)), "{body}");
    }
}

#[test]
fn tail_calls_take_no_depth() {
    let loops = [
        "fun count(n, sum) { if n == 0 { sum } else { count(n - 1, sum + 1) } } count(1000000, 0) == 1000000",
        "fun even(n) { n == 0 || odd(n - 1) } fun odd(n) { n != 0 && even(n - 1) } even(100000)",
        "fun apply(f, x) { f(x) } fun down(n) { switch n { case 0 -> true _ -> apply(down, n - 1) } } down(100000)",
    ];
    for source in loops {
        assert_eq!(
            eval_within(&parse(source).unwrap(), Budget::default().depth(3)).unwrap().to_string(),
            "true"
        );
    }
}

#[test]
fn deep_recursion_and_deep_values_take_no_native_stack() {
    assert_eq!(
        outcome("fun depth(n) { if n == 0 { 0 } else { 1 + depth(n - 1) } } depth(10000)")
            .as_deref(),
        Ok("10000")
    );
    let wrapped = |wrap: &str, start: &str| {
        format!(
            "fun wrap(n, x) {{ if n == 0 {{ x }} else {{ wrap(n - 1, {wrap}) }} }} wrap(100000, {start})"
        )
    };
    assert_eq!(outcome(&wrapped("fun() { x() }", "fun() { 1 }")).as_deref(), Ok("<fun>"));
    assert_eq!(outcome(&wrapped("href(x)", "<p/>")).as_deref(), Ok("<link>"));
    assert_eq!(outcome(&wrapped("<b>{x}</b>", "<></>")).unwrap().len(), 700_000);
    // Only a program that is not checked can nest data like this.
    let deep_data = parse(&format!(
        "var deep = {{ {} }}; (deep == deep, deep)",
        wrapped("[(Some(x), 1)]", "0")
    ))
    .unwrap();
    assert!(
        on_small_stack(|| eval(&deep_data).unwrap().to_string()).starts_with("(true, [(Some([(")
    );
}

#[test]
fn a_list_of_500_000_is_built_compared_rendered_and_dropped() {
    let source = "fun build(n, items) { if n == 0 { items } else { build(n - 1, n :: items) } }
        var items = build(500000, []);
        (items == build(500000, []), <ul>{for (n <- items) { <li>{n}</li> }}</ul>)";
    let value = outcome(source).unwrap();
    assert!(value.starts_with("(true, <ul><li>1</li>") && value.ends_with("<li>500000</li></ul>)"));
}

#[test]
fn what_never_ends_is_a_fault_under_the_default_budget() {
    let doubled = |twice: &str, start: &str| {
        format!("fun f(n, x) {{ if n == 0 {{ x }} else {{ f(n - 1, {twice}) }} }} f(60, {start})")
    };
    let sources = [
        "fun f(n) { 1 + f(n) } f(1)".to_owned(),
        "fun f(n) { f(n) } f(1)".to_owned(),
        doubled("x ++ x", "\"a\""),
        doubled("x ++ x", "[1]"),
        doubled("<p>{x} {x}</p>", "<br/>"),
    ];
    for source in sources {
        let error = on_small_stack(|| eval(&parse(&source).unwrap()).unwrap_err());
        assert_eq!(error.kind(), RunErrorKind::Budget, "{source}");
    }
}

#[test]
fn a_page_is_paid_for_while_it_is_written() {
    let items =
        "fun double(n, items) { if n == 0 { items } else { double(n - 1, items ++ items) } }";
    let pages = [
        "var all = double(10, [1]); <p>{for (_ <- all) { for (_ <- all) { <pre/> } }} {1 / 0}</p>",
        "var all = double(10, [double(10, [<></>])]); switch <p>{all} {1 / 0}</p> { case Text(_) -> 1 _ -> 0 }",
    ];
    for page in pages {
        // Its HTML alone would fit, and the division would then be the fault.
        let error = eval_within(
            &parse(&format!("{items} {page}")).unwrap(),
            Budget::default().bytes(20 << 20),
        )
        .unwrap_err();
        assert_eq!(error.kind(), RunErrorKind::Budget, "{page}");
    }
}

#[test]
fn a_value_that_is_small_only_by_sharing_is_paid_for_in_full() {
    let shared = format!("var a = [1]; {}", "var a = [a, a];".repeat(60));
    for usage in ["a", "a == a", "event P(a)", "<p>{a}</p>"] {
        let error = eval_within(
            &parse(&format!("{shared} {usage}")).unwrap(),
            Budget::default().steps(100_000),
        )
        .unwrap_err();
        assert_eq!(error.kind(), RunErrorKind::Budget, "{usage}");
    }
}
