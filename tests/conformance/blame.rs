//! An effect error is at the place to change, names the right `event`, and has a help that works.

use tinylinks_core::Diagnostic;

use crate::errors;

const BANK: &str = r#"
    predicate May(tx: int, what: string) per request;
    predicate Open(tx: int) per request;
    extern fun begin() -> int { 1 }
    extern fun allowed(tx: int) -> bool { true }
    extern fun pay(tx: int) -> () requires May(tx, "pay") { }
    extern fun close(tx: int) -> () requires Open(tx), May(tx, "pay") { }
    fun may_submit(tx) { if !allowed(tx) { abort(403, <p/>) }; event May(tx, "submit") }
    fun may_pay(tx) { if !allowed(tx) { abort(403, <p/>) }; event Open(tx); event May(tx, "pay") }
    fun within(body) { body(begin()) }
    fun run(body, tx) { body(tx) }
    fun retried(body) { var tx = begin(); run(body, tx); run(body, begin()) }
    fun handler(tx) { pay(tx) }
"#;

fn route(body: &str) -> String {
    format!(r#"{BANK} #[route("/")] fun index(id: int) {{ {body}; <p/> }}"#)
}

fn only_error(source: &str) -> Diagnostic {
    let mut errors = errors(source);
    assert_eq!(errors.len(), 1, "{errors:#?}\n{source}");
    errors.remove(0)
}

#[test]
fn a_need_of_a_callback_is_blamed_on_the_callback() {
    for (body, blamed) in [
        ("within(fun(tx) { pay(tx) })", "pay(tx)"),
        ("within(fun(tx) { handler(tx) })", "handler(tx)"),
        ("within(handler)", "pay(tx)"),
        ("within(pay)", "within(pay)"),
        ("within(fun(tx) { assert Open(tx) })", "assert Open(tx)"),
        ("retried(fun(tx) { pay(tx) })", "pay(tx)"),
        ("within(fun(tx) { pay(tx); pay(tx) })", "pay(tx)"),
        ("within(fun(tx) { close(tx) })", "close(tx)"),
        (
            "within(fun(a) { within(fun(b) { may_pay(b); pay(a) }) })",
            "within(fun(b) { may_pay(b); pay(a) })",
        ),
        ("run(fun(tx) { pay(tx) }, id)", "run(fun(tx) { pay(tx) }, id)"),
    ] {
        let source = route(body);
        assert_eq!(&source[only_error(&source).region.bytes], blamed, "{body}");
    }
}

#[test]
fn a_call_that_lacks_two_rights_names_both() {
    let error = only_error(&route("close(id)"));
    let text = format!("{} {:?}", error.message, error.notes);
    assert!(text.contains("Open(id)") && text.contains("May(id, "), "{text}");
}

#[test]
fn a_note_points_at_an_event_that_can_match() {
    for body in [
        "pay(id)",
        "may_submit(id); pay(id)",
        "within(fun(tx) { pay(tx) })",
        "within(fun(tx) { may_submit(tx); pay(tx) })",
        "may_submit(id); get(href({ pay(id); <p/> }))",
    ] {
        for source in [route(body), route(body).replace(" per request", "")] {
            let error = only_error(&source);
            let places: Vec<_> =
                error.related.iter().map(|note| &source[note.0.bytes.clone()]).collect();
            assert!(places.contains(&r#"event May(tx, "pay")"#), "{error:#?}");
            assert!(!places.iter().any(|place| place.contains("submit")), "{error:#?}");
            assert!(
                format!("{:?}{:?}", error.related, error.help).contains("`may_pay`"),
                "{error:#?}"
            );
        }
    }
}

#[test]
fn an_event_that_cannot_match_is_not_offered() {
    let error = only_error(&route(r#"assert May(id, "refund")"#));
    assert!(error.notes[0].starts_with("no `event May(…)` in the program can be"), "{error:#?}");
    assert!(error.related.iter().all(|note| !note.1.contains("`event`")), "{error:#?}");
}

/// A body, a part of its help, and the body once that has been done.
const HELPS: &[[&str; 3]] = &[
    ["pay(id)", "call `may_pay`", "may_pay(id); pay(id)"],
    [
        "may_pay(1); pay(id)",
        "in this route, check the value with `may_pay` first",
        "may_pay(1); may_pay(id); pay(id)",
    ],
    ["pay(id); may_pay(id)", "move what needs it after that", "may_pay(id); pay(id)"],
    [
        "if id > 0 { may_pay(id) }; pay(id)",
        "only from that branch",
        "if id > 0 { may_pay(id); pay(id) }",
    ],
    [
        "for (_ <- range(0, id)) { event Open(id) }; assert Open(id)",
        "out of the loop",
        "event Open(id); assert Open(id)",
    ],
    [
        "may_pay(id); post([], form([], { pay(id); <p/> }))",
        "check again inside the form",
        "post([], form([], { may_pay(id); pay(id); <p/> }))",
    ],
    [
        "may_pay(begin()); pay(begin())",
        "give that name to `may_pay` too",
        "var tx = begin(); may_pay(tx); pay(tx)",
    ],
    ["assert New(id)", "write `event New(id);`", "event New(id); assert New(id)"],
    [
        "assert New(begin())",
        "write the `event` about that name",
        "var tx = begin(); event New(tx); assert New(tx)",
    ],
    [
        "post([t = \"a\"], form([t], { assert New(t); <p/> }))",
        "write `event New(t);`",
        "post([t = \"a\"], form([t], { event New(t); assert New(t); <p/> }))",
    ],
];

#[test]
fn each_help_works_when_it_is_followed() {
    for [before, help, after] in HELPS {
        let error = only_error(&route(before));
        assert!(
            error.help.as_ref().is_some_and(|text| text.contains(help)),
            "{before}: {error:#?}"
        );
        assert!(errors(&route(after)).is_empty(), "{after}");
    }
}

#[test]
fn a_mismatch_around_a_return_shows_only_the_types_that_are_written() {
    for (statement, blamed) in [
        (r#"if a { if b { return 1 } else if a { return "x" }; f(b, a); }"#, r#""x""#),
        (r#"var c = if a { if b { return 1 } 2 } else { "x" }"#, r#"{ "x" }"#),
        (r#"for (c <- [a]) { if c { return 1 } if b { return "x" } }"#, r#""x""#),
    ] {
        let source = format!("fun f(a, b) {{ {statement}; 3 }}");
        let error = only_error(&source);
        assert_eq!(error.message, "expected `int`, found `string`", "{source}");
        assert!(source[error.region.bytes].contains(blamed), "{source}");
    }
}
