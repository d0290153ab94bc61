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
