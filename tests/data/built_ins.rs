//! Built-in functions on long lists, and where their faults are.

use tinylinks::{Budget, RunErrorKind, tinylinks};

#[test]
fn a_fault_inside_a_list_built_in_is_at_its_mention() {
    let line = line!() + 3;
    let program = tinylinks! {
        extern var numbers: [int] = (0..100).collect();
        length(filter(fun(n) { true }, numbers))
    };
    let error = program.with_budget(Budget::default().depth(20)).run().unwrap_err();
    assert_eq!((error.kind(), error.line(), error.column()), (RunErrorKind::Budget, line, 16));
}

#[test]
fn all_but_filter_take_no_depth() {
    let program = tinylinks! {
        extern var numbers: [int] = (0..1000).collect();
        fun small(n) { n < 999 }
        var sum = fold(fun(a, b) { a + b }, 0, reverse(numbers));
        (sum, all(small, numbers), any(fun(n) { n < 0 }, numbers), find(fun(n) { !small(n) }, numbers))
    };
    let outcome = program.with_budget(Budget::default().depth(5)).run().unwrap();
    assert_eq!(outcome.into_value(), (499_500, false, false, Some(999)));
}

#[test]
fn work_that_grows_with_a_value_is_paid_for() {
    let big = r#"var text = join("", for (_ <- range(0, 200)) { "0123456789,0123456789," });"#;
    let outcome = |source: String| {
        let program = tinylinks_core::parse(&source).unwrap();
        let budget = Budget::default().steps(20_000).bytes(1 << 20);
        tinylinks_core::eval_within(&program, budget).map(drop).map_err(|error| error.kind())
    };
    let costly = [
        r#"trim(" " ++ text)"#,
        "strlen(text)",
        r#"split(",", text)"#,
        r#"split("", text)"#,
        r#"join(text, ["", "", ""])"#,
        "range(0, 1000)",
        "text < text",
    ];
    for work in costly {
        let times =
            |count| outcome(format!("{big} for (_ <- range(0, {count})) {{ {work}; }}; ()"));
        assert_eq!((times(1), times(500)), (Ok(()), Err(RunErrorKind::Budget)), "{work}");
    }
    assert_eq!(outcome(format!("{big} for (_ <- range(0, 500)) {{ text; }}; ()")), Ok(()));
}
