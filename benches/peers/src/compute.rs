//! Calls, arithmetic and lists. Each function gives a closure that does the work.

use std::hint::black_box;

fn rhai(source: &str) -> impl Fn() -> i64 + use<> {
    let mut engine = rhai::Engine::new();
    engine.set_max_call_levels(64).set_max_expr_depths(0, 0);
    let script = engine.compile(source).unwrap();
    move || engine.eval_ast(&script).unwrap()
}

pub mod fib {
    use super::black_box;

    pub fn tinylinks() -> impl Fn() -> i64 {
        let program = tinylinks::tinylinks! { fun fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } } fib(27) };
        move || program.run().unwrap().into_value()
    }

    pub fn rhai() -> impl Fn() -> i64 {
        super::rhai("fn fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } } fib(27)")
    }

    pub fn rust() -> impl Fn() -> i64 {
        fn fib(n: i64) -> i64 {
            if n < 2 { n } else { fib(n - 1) + fib(n - 2) }
        }
        || fib(black_box(27))
    }
}

/// Builds a list of 100,000 numbers, and folds it with a closure, each as its language would.
pub mod list {
    use super::black_box;

    pub fn tinylinks() -> impl Fn() -> i64 {
        let program = tinylinks::tinylinks! {
            fun build(n, items) { if n == 0 { items } else { build(n - 1, n :: items) } }
            fun fold(f, sum, items) { switch items { case [] -> sum case x :: rest -> fold(f, f(sum, x), rest) } }
            fold(fun(sum, x) { sum + x }, 0, build(100000, []))
        };
        move || program.run().unwrap().into_value()
    }

    pub fn rhai() -> impl Fn() -> i64 {
        super::rhai(
            "let items = []; for n in 1..=100000 { items.push(n); } items.reduce(|sum, x| sum + x, 0)",
        )
    }

    pub fn rust() -> impl Fn() -> i64 {
        || black_box((1..=black_box(100_000)).collect::<Vec<i64>>()).iter().sum()
    }
}
