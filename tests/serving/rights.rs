//! A served run tests its rights again, so these programs are served whatever the checker says.

use std::sync::{Arc, Mutex};

use axum::http::Response;
use tinylinks::__private::servable;
use tinylinks::serve::Failure;
use tinylinks::{Budget, Outcome, Page, Program, RunError, RunErrorKind, tinylinks};
use tinylinks_core::parse;

use crate::client::{Client, server};
use crate::generator::{self, Type};
use crate::log::Log;
use crate::markup::{forms, links};

fn unchecked(source: &str) -> Program<Page> {
    servable(parse(source).unwrap().script())
}

/// A client, and the kind of each fault that its server meets.
fn client_of(program: Program<Page>) -> (Client, Arc<Mutex<Vec<RunErrorKind>>>) {
    let faults = Arc::new(Mutex::new(Vec::new()));
    let noted = faults.clone();
    let server = server(1).max_url(1 << 20).error_page(move |failure, _| {
        if let Failure::Fault(fault) = failure {
            noted.lock().unwrap().push(fault.kind());
        }
        None
    });
    (Client { path: "/", ..Client::new(server, program) }, faults)
}

/// Source text has no Rust, so reaching `pay` is a fault of this kind.
const REACHED: RunErrorKind = RunErrorKind::Usage;
const STOPPED: RunErrorKind = RunErrorKind::Wrong;

/// What comes of `page` with no token, or of its first link or form if it has one.
fn fate(per: &str, page: &str) -> RunErrorKind {
    let source = format!(
        "predicate May(bill: int) {per}; predicate Posted() per form;
        extern fun pay(bill: int) -> xml requires May(bill) {{}}
        extern fun pay_next(bill: int) -> xml requires May(bill + 1) {{}}
        extern fun write() -> xml requires Posted() {{}}
        {page}"
    );
    let (mut client, faults) = client_of(unchecked(&source));
    let mut reply = client.get("");
    if let Some((link, _)) = links(reply.body()).first() {
        reply = client.get(link);
    } else if let Some((token, _)) = forms(reply.body()).first() {
        reply = client.post("", format!("_k={token}"));
    }
    assert_eq!(reply.status(), 500, "{page}");
    faults.lock().unwrap()[0]
}

#[test]
fn a_missing_right_stops_the_run_before_the_extern() {
    for (page, lasting, per_request) in [
        ("event May(1); pay(1)", REACHED, REACHED),
        ("pay(1)", STOPPED, STOPPED),
        ("event May(2); pay(1)", STOPPED, STOPPED),
        ("event May(1); pay_next(1)", STOPPED, STOPPED),
        ("event May(2); pay_next(1)", REACHED, REACHED),
        ("var later = pay; later(1)", STOPPED, STOPPED),
        ("assert May(1); event May(1); pay(1)", STOPPED, STOPPED),
        ("event May(1); get(href(pay(1)))", REACHED, STOPPED),
        ("event May(1); get(href(<p/>)); pay(1)", REACHED, REACHED),
        ("#[route(\"/\")] fun index() { pay(1) }", STOPPED, STOPPED),
        ("event May(1); href(pay(1))", REACHED, STOPPED),
        ("event May(1); form([], pay(1))", REACHED, STOPPED),
        ("form([], { event May(1); pay(1) })", REACHED, REACHED),
        // Lasting events do not travel, so behind a token only the checker answers for them.
        ("href(pay(1))", REACHED, STOPPED),
        ("write()", STOPPED, STOPPED),
        ("href(write())", STOPPED, STOPPED),
        ("form([], write())", REACHED, REACHED),
        ("form([], get(href(write())))", STOPPED, STOPPED),
    ] {
        assert_eq!([fate("", page), fate("per request", page)], [lasting, per_request], "{page}");
    }
}

#[test]
fn a_requirement_can_name_a_variable_and_a_constant() {
    let program = tinylinks! {
        extern var site: string = "shop".to_owned();
        extern var till: int = 4;
        extern fun sell(item: string, count: int) -> int requires May(till, count, "sell", item, site) { count }
        fun page(count) { event May(till, count, "sell", "tea", site); <p>{sell("tea", count)}</p> }
        page(2)
    };
    assert_eq!(client_of(program).0.get("").body(), "<p>2</p>");
}

#[test]
fn the_log_has_the_predicate_and_the_place_but_no_value() {
    let source = "extern fun pay(card: string) -> xml requires Holds(card) {}\n\n  pay(\"4111\")";
    let log = Log::start();
    let reply = client_of(unchecked(source)).0.get("");
    let log = log.take();
    for wanted in ["ERROR", "a bug in tinylinks", "`Holds(…)`", "<source>:3:3"] {
        assert!(log.contains(wanted), "{log}");
    }
    assert!(!log.contains("4111") && !reply.body().contains("Holds"), "{log}");
}

#[test]
fn testing_rights_takes_nothing_of_the_budget() {
    // All that a served run pays for, with `requires` and without.
    let least_budget = |program: Program<Page>| {
        let fits =
            |budget| client_of(program.clone().with_budget(budget)).0.get("").status() == 200;
        let least = |budget: fn(usize) -> Budget| {
            Vec::from_iter(0..1 << 16).partition_point(|&amount| !fits(budget(amount)))
        };
        [
            least(|steps| Budget::default().steps(steps as u64)),
            least(|bytes| Budget::default().bytes(bytes)),
            least(|depth| Budget::default().depth(depth)),
        ]
    };
    let guarded = least_budget(tinylinks! {
        extern fun ids(count: int) -> [int] { (0..count).collect() }
        extern fun read(id: int, all: [int]) requires May(id), All(all) {}
        var all = ids(20); event All(all);
        for (id <- all) { event May(id); read(id, all) }
        <p/>
    });
    let bare = least_budget(tinylinks! {
        extern fun ids(count: int) -> [int] { (0..count).collect() }
        extern fun read(id: int, all: [int]) {}
        var all = ids(20); event All();
        for (id <- all) { event May(); read(id, all) }
        <p/>
    });
    assert_eq!(guarded, bare);
    assert!(bare[0] > 100 && bare[1] < 1 << 16, "{bare:?}");
}

#[test]
fn a_large_value_is_looked_at_once() {
    // Each would take 2^60 steps, or the square of 100,000, if it were looked at wherever it is used.
    for page in [
        "enum Tree { Leaf, Both(Tree, Tree) }
        fun tree(n) { if n == 0 { Leaf } else { var half = tree(n - 1); Both(half, half) } }
        event Big(tree(60)); assert Big(tree(60));",
        "var ids = range(0, 100000); event All(ids); for (id <- ids) { assert All(ids) }",
        "fun tails(ids) { event Tail(ids); switch ids { case _ :: rest -> tails(rest) _ -> () } }
        tails(range(0, 100000)); assert Tail(range(5, 100000));",
        "fold(fun(kept, id) { event Kept(id :: kept); id :: kept }, [], range(0, 100000));
        assert Kept([1, 0]);",
    ] {
        let reply = client_of(unchecked(&format!("{page} <p/>"))).0.get("");
        assert_eq!(reply.status(), 200, "{page}");
    }
}

/// One request made twice: to the server, and with none, where every event is kept and tested.
struct Both(Response<String>, Result<Outcome<Page>, RunError>);

#[derive(Default)]
struct Stops {
    with_no_token: usize,
    behind_a_token: usize,
}

const CLICKS: usize = 3;

/// That of each sealed form. A token opens only at the query that it was made for.
fn actions(html: &str) -> Vec<String> {
    let forms = scraper::Selector::parse("form[method=post]").unwrap();
    let page = scraper::Html::parse_document(html);
    page.select(&forms).map(|form| form.attr("action").unwrap().to_owned()).collect()
}

fn compare(client: &mut Client, source: &str, both: Both, clicks: usize, stops: &mut Stops) {
    let Both(served, local) = both;
    let page = match local {
        Ok(page) => page.into_value(),
        Err(error) => {
            let is_missed = |name: &str| error.to_string().starts_with(&format!("`{name}("));
            let ends_with_request = |name: &&str| source.contains(&format!("predicate {name}("));
            let count = match error.kind() {
                RunErrorKind::Wrong if clicks == CLICKS => &mut stops.with_no_token,
                _ if ["P", "Posted"].into_iter().filter(ends_with_request).any(is_missed) => {
                    &mut stops.behind_a_token
                }
                _ => return,
            };
            *count += 1;
            return assert_eq!(served.status(), 500, "{error}\n{source}");
        }
    };
    assert_ne!(served.status(), 500, "{source}");
    let Some(clicks) = clicks.checked_sub(1).filter(|_| page.status() == 200) else { return };
    for ((url, _), link) in links(served.body()).iter().zip(page.links()) {
        let both = Both(client.get(url), link.follow());
        compare(client, source, both, clicks, stops);
    }
    let sealed = forms(served.body()).into_iter().zip(actions(served.body()));
    for (((token, _), action), form) in sealed.zip(page.forms()) {
        for typed in [["0", "1"], ["1", "1"], ["2", "0"]] {
            let fields: Vec<_> = form.labels().into_iter().zip(typed.into_iter().cycle()).collect();
            let body = fields.iter().map(|(label, text)| format!("&{label}={text}"));
            let body = format!("_k={token}{}", String::from_iter(body));
            let both = Both(client.post(&action, body), form.submit(&fields));
            compare(client, source, both, clicks, stops);
        }
    }
}

#[test]
fn no_generated_program_gets_past_a_right_that_it_lacks() {
    let mut stops = Stops::default();
    for (seed, result) in (0..1000).flat_map(|seed| [(seed, None), (seed, Some(Type::Xml))]) {
        let tree = generator::program(seed, result);
        let source = tree.to_string();
        let queries: &[_] = match tree.of {
            Type::Syntax => &["?x=0&y=1", "?x=1&y=1", "?x=2&y=0"],
            Type::Xml | Type::Form => &[""],
            _ => continue,
        };
        let program = unchecked(&source).with_budget(Budget::default().steps(1 << 16));
        let mut client = client_of(program.clone()).0;
        for query in queries {
            let both = Both(client.get(query), program.visit(&format!("/{query}")));
            compare(&mut client, &source, both, CLICKS, &mut stops);
        }
    }
    let Stops { with_no_token, behind_a_token } = stops;
    assert!(with_no_token > 200 && behind_a_token > 50, "{with_no_token}, {behind_a_token}");
}
