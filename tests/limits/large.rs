//! A verdict does not depend on the size of a site.

#[path = "../support/large_sites.rs"]
mod large_sites;

use large_sites::{SHAPES, TABLES, guarded_routes};
use tinylinks_core::{Kind, Rules, check, parse};

/// The kind and the message of each error.
fn errors(source: &str) -> Vec<(Kind, String)> {
    let errors = parse(source).and_then(|program| check(&program, Rules::Standard)).err();
    errors.into_iter().flatten().map(|error| (error.kind, error.message)).collect()
}

/// `TINYLINKS_EVERY_SIZE` makes that all from 3 to 400.
fn sizes() -> Vec<usize> {
    match std::env::var_os("TINYLINKS_EVERY_SIZE") {
        Some(_) => (3..=400).collect(),
        None => (3..=13).chain([33, 400]).collect(),
    }
}

#[test]
fn the_sites_that_once_strained_the_checker_are_accepted() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/conformance/large");
    let files: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(files.len(), 5);
    for file in files {
        assert_eq!(errors(&std::fs::read_to_string(&file).unwrap()), [], "{}", file.display());
    }
}

#[test]
fn each_shape_is_accepted_at_each_size() {
    for (name, shape) in SHAPES {
        for pages in sizes() {
            assert_eq!(errors(&shape(pages, "")), [], "{name}, {pages} pages");
        }
    }
}

#[test]
fn one_bad_assert_is_one_effect_error_at_each_size() {
    for (name, shape) in SHAPES {
        for pages in sizes() {
            let errors = errors(&shape(pages, r#"assert Can(u, "root");"#));
            let is_it =
                |message: &str| message.starts_with("`Can(") && message.contains(r#""root")"#);
            assert!(
                matches!(&errors[..], [(Kind::Effect, message)] if is_it(message)),
                "{name}, {pages} pages: {errors:?}"
            );
        }
    }
}

#[test]
fn pages_that_each_need_another_event_and_reach_each_other_in_few_steps() {
    let site = |events: usize| {
        let page = |n: usize| {
            let links =
                [n + 1, 7 * n + 3].map(|next| format!("{{href(p{}(u))}}", next % 150)).concat();
            format!("fun p{n}(u) {{ assert Can{n}(u); event Seen(u, {n}); <p>{links}</p> }}\n")
        };
        let events: String = (0..events).map(|n| format!("event Can{n}(u); ")).collect();
        (0..150).map(page).collect::<String>() + &format!("form([u], {{ {events} p0(u) }})")
    };
    assert_eq!(errors(&site(150)), []);
    assert_eq!(
        errors(&site(149)),
        [(Kind::Effect, "`Can149(u)` may not have occurred here".to_owned())]
    );
}

#[test]
fn each_of_many_arms_gives_an_event_about_its_own_value() {
    let source = |last: &str| {
        let arms: String =
            (0..200).map(|n| format!("case {n} -> var id = next(); event Made(id); id ")).collect();
        format!(
            "extern fun next() -> int {{ 1 }} fun make(k) {{ switch k {{ {arms} _ -> {last} 0 }} }} assert Made(make(next()))"
        )
    };
    assert_eq!(errors(&source("event Made(0);")), []);
    assert_eq!(errors(&source(""))[0].0, Kind::Effect);
}

#[test]
fn tests_with_too_many_cases_are_given_up_and_the_error_says_so() {
    let source = |last: &str| {
        format!(
            "extern fun ask() -> bool {{ true }} {} if any {{ event Ok(); assert Ok() }} {last}",
            hard_test()
        )
    };
    assert_eq!(errors(&source("")), []);
    let refused =
        check(&parse(&source("if any { assert Ok() }")).unwrap(), Rules::Standard).unwrap_err();
    assert!(refused[0].related.iter().any(|note| note.1.starts_with("the checker gave up here")));
}

#[test]
fn a_table_changes_no_verdict() {
    let careless = r#"#[route("/careless")] fun careless(u: string) { assert May(u); <p/> }"#;
    for (name, table) in TABLES {
        for entries in [60, 250, 5000] {
            assert_eq!(errors(&guarded_routes(100, &table(entries))), [], "{name} of {entries}");
        }
        let source = guarded_routes(10, &(table(250) + careless));
        assert_eq!(
            errors(&source),
            [(Kind::Effect, "`May(u)` may not have occurred here".to_owned())],
            "{name}"
        );
    }
}

#[test]
fn a_table_in_a_route_leaves_that_route_its_guard() {
    let arms: String = (0..5000).map(|n| format!("case {n} -> {} ", n + 1)).collect();
    let route = format!(
        r#"fun t(k) {{ k }} #[route("/")] fun index(u: string, n: int) {{
            var ok = may(u); var next = switch n {{ {arms} _ -> 0 }}; if ok {{ assert May(u) }}; <p>{{next}}</p>
        }}"#
    );
    assert_eq!(errors(&guarded_routes(1, &route)), []);
}

#[test]
fn a_table_that_is_relied_on_is_looked_into_beside_one_that_is_too_large() {
    let ids: String = (0..150).map(|n| format!("{n}, ")).collect();
    let source = |id| {
        let route = format!(
            r#"#[route("/")] fun index() {{ for (id <- [{ids}]) {{ event Known(id) }}; assert Known({id}); <p/> }}"#
        );
        guarded_routes(10, &(TABLES[0].1(1000) + &route))
    };
    assert_eq!(errors(&source(149)), []);
    assert_eq!(errors(&source(150)).len(), 1);
}

/// With every `a` tested before any `b`, the condition doubles with each pair.
fn hard_test() -> String {
    let flags =
        ["a", "b"].iter().flat_map(|flag| (0..40).map(move |n| format!("var {flag}{n} = ask(); ")));
    let pairs: String = (0..40).map(|n| format!("a{n} && b{n} || ")).collect();
    format!("{} var any = {pairs} false;", flags.collect::<String>())
}

#[test]
fn a_hard_page_leaves_the_pages_that_it_links_to_their_guards() {
    let hard = hard_test();
    let source = format!(
        "extern fun ask() -> bool {{ true }}
        fun hard(u) {{ {hard} if any {{ event Ok(); assert Ok() }}; <p>{{href(easy(u))}}</p> }}
        fun easy(u) {{ var b = ask(); if b {{ event May(u) }}; if b {{ assert May(u) }}; <p>{{href(hard(u))}}</p> }}
        form([u], <p>{{hard(u)}}{{easy(u)}}</p>)"
    );
    assert_eq!(errors(&source), []);
}

#[test]
fn any_number_of_hard_functions_with_no_event_change_no_verdict() {
    let hard = hard_test();
    let functions: String = (0..20).map(|n| format!("fun h{n}() {{ {hard} any }} ")).collect();
    let calls: String = (0..20).map(|n| format!("if h{n}() {{ () }}; ")).collect();
    let declarations =
        format!("extern fun ask() -> bool {{ true }} {functions} fun t(k) {{ {calls} k }}");
    assert_eq!(errors(&guarded_routes(10, &declarations)), []);
}

#[test]
fn a_switch_over_a_large_enum_leaves_its_function_its_guard() {
    let variants: String = (0..5000).map(|n| format!("K{n}, ")).collect();
    let arms: String = (0..5000).map(|n| format!("case K{n} -> {n} ")).collect();
    let declarations = format!(
        "extern enum K {{ {variants} }} extern fun key(k: string) -> K {{ K::K0 }}
        fun t(k) {{ if may(k) {{ assert May(k) }}; switch key(k) {{ {arms} }} }}"
    );
    assert_eq!(errors(&guarded_routes(2, &declarations)), []);
}
