//! The macro, externs, typed results and pages, as a user meets them.

use std::error::Error;
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, Mutex};

use tinylinks::{Budget, Mark, Opaque, Page, Program, RunErrorKind, tinylinks};

fn value<T>(program: Program<T>) -> T {
    program.run().unwrap().into_value()
}

#[test]
fn results_have_rust_types() {
    assert_eq!(value(tinylinks! { fun double(n) { n * 2 } double(21) }), 42_i64);
    assert_eq!(value(tinylinks! { ("a", true, ()) }), ("a".to_owned(), true, ()));
    assert_eq!(value(tinylinks! { [Some((1, [2])), None] }), [Some((1, vec![2])), None]);
    let () = value(tinylinks! {});
    let (page, function): (Vec<Page>, Opaque) =
        value(tinylinks! { ([<br/>, href(<p/>)], fun(x) { x }) });
    assert_eq!(
        format!("{} {} {function}", page[0], page[1]),
        r##"<br> <a href="#">Continue</a> <fun>"##
    );
    let long: Opaque = value(tinylinks! { (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13) });
    assert!(long.to_string().ends_with("12, 13)"));
}

#[test]
fn programs_and_pages_can_be_shared_between_threads() {
    fn shareable<T: Clone + Send + Sync + 'static>(value: T) -> T {
        std::thread::spawn(move || value.clone()).join().unwrap()
    }
    let outcome = shareable(shareable(tinylinks! { href(<p>"next"</p>) }).run().unwrap());
    assert_eq!(
        shareable(outcome.value().links().remove(0)).follow().unwrap().to_string(),
        "<p>next</p>"
    );
}

#[test]
fn events_come_in_order_with_their_marks() {
    let outcome =
        tinylinks! { event Seen(1, "a"); event Paid(); event Seen(1, "a"); assert Paid() }
            .run()
            .unwrap();
    let events: Vec<_> = outcome
        .events()
        .iter()
        .map(|event| (event.to_string(), event.predicate(), event.mark()))
        .collect();
    assert_eq!(
        events,
        [
            (r#"Seen(1, "a")"#.to_owned(), "Seen", Mark::Occurred),
            ("Paid()".to_owned(), "Paid", Mark::Asserted)
        ]
    );
}

#[test]
fn the_sample_of_the_language_sells_at_the_announced_price() {
    struct Db;
    impl Db {
        fn items(&self) -> Vec<(String, i64)> {
            vec![("tea".to_owned(), 3), ("jam".to_owned(), 5)]
        }
    }
    #[derive(Clone, Default)]
    struct Till(Arc<Mutex<Vec<(String, i64)>>>);
    impl Till {
        fn charge(&self, item: String, price: i64) {
            self.0.lock().unwrap().push((item, price));
        }
    }
    let (db, till) = (Db, Till::default());
    let takings = till.0.clone();
    let shop = tinylinks! {
        extern fun catalogue() -> [(string, int)] = move || db.items();
        extern fun charge(item: string, price: int) -> unit
            requires PriceIs(item, price) = move |item, price| till.charge(item, price);

        fun offer(item, price) {
            event PriceIs(item, price);
            <form action={form([note], { charge(item, price); <p>"Sold. " {note}</p> })}>
                <input name="note"/> <button>{item} " for " {price}</button>
            </form>
        }
        <main>{for ((item, price) <- catalogue()) { offer(item, price) }}</main>
    };
    let form = value(shop).form("jam for 5").unwrap();
    assert_eq!(form.labels(), ["note"]);
    let sold = form.submit(&[("note", "<thanks>")]).unwrap();
    assert_eq!(sold.to_string(), "<p>Sold. &lt;thanks&gt;</p>");
    assert_eq!(*takings.lock().unwrap(), [("jam".to_owned(), 5)]);
    assert_eq!(
        sold.events().iter().map(|event| event.mark()).collect::<Vec<_>>(),
        [Mark::Occurred, Mark::Asserted]
    );
    assert_eq!(form.submit(&[]).unwrap().to_string(), "<p>Sold. </p>");
    assert_eq!(form.submit(&[("nite", "")]).unwrap_err().kind(), RunErrorKind::Usage);
}

#[test]
fn a_link_does_not_leave_its_events_to_its_neighbour() {
    let page = value(
        tinylinks! { <p><a href={href({ event A(); <i/> })}><b>"x & "</b> "y"</a> {href(<u/>)}</p> },
    );
    let links = page.links();
    assert_eq!((links[0].text(), links[1].text()), ("x & y", "Continue"));
    assert_eq!(links[0].follow().unwrap().events().len(), 1);
    assert!(links[1].follow().unwrap().events().is_empty());
}

#[test]
fn data_goes_to_rust_and_back() {
    type Everything = Vec<(Option<String>, (bool, ()), Vec<i64>)>;
    fn reversed(mut rows: Everything) -> Everything {
        rows.reverse();
        rows
    }
    let program = tinylinks! {
        extern var first: option<string> = Some("a".repeat(30));
        extern fun reversed(rows: [(option<string>, (bool, unit), [int])]) -> [(option<string>, (bool, unit), [int])] = reversed;
        extern fun size(text: string) -> int = |text| text.len() as i64;
        var rows = reversed([(first, (true, ()), []), (None, (false, ()), [size("four")])]);
        (for ((_, _, numbers) <- rows) { numbers }, reversed(rows ++ rows), switch rows { case _ :: rest -> for ((name, _, _) <- rest) { name } _ -> [] })
    };
    let (first, second) =
        ((Some("a".repeat(30)), (true, ()), vec![]), (None, (false, ()), vec![4]));
    assert_eq!(
        value(program),
        (
            vec![vec![4], vec![]],
            vec![first.clone(), second.clone(), first.clone(), second],
            vec![first.0]
        )
    );
}

#[tokio::test]
async fn the_declared_type_guides_rusts_inference() {
    let program = tinylinks! {
        extern fun words(text: string) -> [string] = |text| text.split(' ').map(String::from).collect();
        extern fun name() -> string = || "a b".into();
        extern async fun sum(numbers: [int]) -> int = async |numbers| numbers.iter().sum();
        (words(name()), sum([1, 2]))
    };
    assert_eq!(
        program.run_async().await.unwrap().into_value(),
        (vec!["a".to_owned(), "b".to_owned()], 3)
    );
}

#[test]
fn a_test_cannot_fill_in_a_field_that_a_browser_could_not() {
    let page =
        tinylinks! { #![allow(missing_field)] <form action={form([name], Text(name))}>{"Name"} <input name="nmae"/></form> }
            .run()
            .unwrap();
    let error = page.forms()[0].submit(&[("name", "Ada")]).unwrap_err();
    assert!(error.to_string().starts_with("the page has no field named \"name\""), "{error}");
}

#[test]
fn an_extern_can_be_partly_applied_and_passed_around() {
    let total = Arc::new(AtomicI64::new(0));
    let seen = total.clone();
    let program = tinylinks! {
        extern fun add(times: int, n: int) -> int requires Agreed(n) = move |times, n| seen.fetch_add(times * n, Ordering::Relaxed);
        fun agreeing(f, n) { event Agreed(n); f(n) }
        var twice = add(2);
        (agreeing(twice, 5), agreeing(twice, 1))
    };
    assert_eq!((value(program), total.load(Ordering::Relaxed)), ((0, 10), 12));
}

#[test]
fn an_err_is_a_fault_with_its_source_and_the_position_of_the_call() {
    let line = line!() + 4;
    let program = tinylinks! {
        extern fun parse(text: string) -> int = |text| text.parse::<i64>();
        fun number(text) {
            parse(text)
        }
        number("1") + number("x")
    };
    let error = program.run().unwrap_err();
    assert_eq!(
        (error.kind(), error.file(), error.line(), error.column()),
        (RunErrorKind::Extern, file!(), line, 13)
    );
    assert!(error.source().unwrap().is::<std::num::ParseIntError>());
    assert_eq!(error.to_string(), format!("an extern failed, at {}:{line}:13", file!()));
}

#[test]
fn a_panic_and_a_division_by_zero_are_faults() {
    let panics = tinylinks! { extern fun explode() -> int = || panic!("boom"); explode() };
    assert!(panics.run().unwrap_err().to_string().starts_with("an extern panicked: boom"));
    let (line, divides) = (line!(), tinylinks! { 1 + 6 / 0 });
    let error = divides.run().unwrap_err();
    assert_eq!((error.kind(), error.line(), error.column()), (RunErrorKind::Arithmetic, line, 54));
}

#[test]
fn each_budget_can_be_set() {
    let program = tinylinks! { fun build(n) { if n == 0 { [] } else { n :: build(n - 1) } } length(build(1000)) };
    assert_eq!(value(program.clone()), 1000);
    let default = Budget::default();
    for (budget, what) in [
        (default.steps(500), "steps"),
        (default.bytes(500), "memory"),
        (default.depth(500), "deeper"),
    ] {
        let error = program.clone().with_budget(budget).run().unwrap_err();
        assert!(
            error.kind() == RunErrorKind::Budget && error.to_string().contains(what),
            "{error}"
        );
    }
}

#[tokio::test(flavor = "current_thread")]
async fn a_waiting_extern_leaves_the_thread_to_other_tasks() {
    let gate = Arc::new(tokio::sync::Semaphore::new(0));
    let waiting = gate.clone();
    let program = tinylinks! {
        extern async fun wait(n: int) -> int = move |n| {
            let gate = waiting.clone();
            async move { gate.acquire().await.map(|_| n + 1) }
        };
        <p>{for (n <- [1, 2]) { wait(n) }} {form([a], <i>{wait(5)} {a}</i>)}</p>
    };
    assert_eq!(program.run().unwrap_err().kind(), RunErrorKind::Usage);
    // Spawning needs `Send`. On this one thread, the gate opens only if the run lets go of it.
    let run = tokio::spawn(async move { program.run_async().await });
    tokio::task::yield_now().await;
    assert!(!run.is_finished());
    gate.add_permits(1);
    let page = run.await.unwrap().unwrap().into_value();
    assert!(page.to_string().starts_with("<p>23<form"));
    assert_eq!(page.forms()[0].submit_async(&[("a", "!")]).await.unwrap().to_string(), "<i>6!</i>");
    gate.close();
    let error = page.forms()[0].submit_async(&[]).await.unwrap_err();
    assert!(error.source().unwrap().is::<tokio::sync::AcquireError>());
}

#[tokio::test(flavor = "current_thread")]
async fn a_long_computation_yields_and_an_async_panic_is_a_fault() {
    let long = tinylinks! { fun count(n) { if n == 0 { 0 } else { count(n - 1) } } count(200000) };
    let mut run = std::pin::pin!(long.run_async());
    assert!(
        run.as_mut()
            .poll(&mut std::task::Context::from_waker(std::task::Waker::noop()))
            .is_pending()
    );
    assert_eq!(run.await.unwrap().into_value(), 0);

    async fn explode() {
        panic!("boom");
    }
    let panics = tinylinks! { extern async fun explode() -> unit = explode; explode() };
    assert_eq!(panics.run_async().await.unwrap_err().kind(), RunErrorKind::Extern);
}

#[test]
fn the_expansion_is_hygienic() {
    #[allow(dead_code, non_camel_case_types)]
    mod shadowed {
        struct Option;
        struct String;
        struct Vec;
        struct i64;
        mod core {}
        const IMAGE: u8 = 7;

        pub fn program() -> impl std::fmt::Display {
            let (arguments, function) = (1_u8, 2_u8);
            let program = ::tinylinks::tinylinks! {
                extern fun f(x: option<[string]>) -> int = move |_| ::core::primitive::i64::from(IMAGE + arguments + function);
                f(None)
            };
            program.run().unwrap()
        }
    }
    assert_eq!(shadowed::program().to_string(), "10");
}

#[test]
fn the_macro_takes_fragments_from_another_macro() {
    macro_rules! greeting {
        ($text:literal, $number:literal, $sum:expr, $rust:expr, $name:ident) => {
            tinylinks! {
                /// Doc comments are ignored.
                extern var $name: int = $rust;
                <p title=$text>$text {$number} " " {$sum * 2} " " {switch $name { case $number -> 0 _ -> $name }}</p>
            }
        };
    }
    let outside = 3;
    assert_eq!(
        value(greeting!("a\"b", -4, 1 + 2, outside + 4, n)).to_string(),
        r#"<p title="a&quot;b">a&quot;b-4 6 7</p>"#
    );
}
