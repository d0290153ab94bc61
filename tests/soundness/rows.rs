//! A guard is followed however rows are chosen: any rule over a row's fields, through any chooser.

use fastrand::Rng;
use tinylinks_core::{Kind, Rules, check, parse};

use crate::{oracle, setting};

const DECLARATIONS: &str = "
    extern enum State { Draft, Live, Shared(int) }
    extern struct Row { id: int, author: int, open: bool, locked: bool, state: State, owner: option<int>, tags: [int], title: string }
    extern fun stored() -> [Row] { vec![] }
    fun is_member(me, id) { length(range(me, id)) > 1 }";

/// Rows that a run can have, with each field at each of its values.
const COMPUTED: &str = r#"for (i <- range(0, 12)) {
    (id = i, author = i % 3, open = i % 2 == 0, locked = i % 5 < 2, tags = range(0, i % 3), title = if i > 5 { "a" } else { "" },
     state = if i % 4 == 0 { Draft } else if i % 4 == 1 { Live } else { Shared(i % 3) }, owner = if i < 4 { None } else { Some(i % 3) })
}"#;

/// About the row `r` and the user `me`.
const TESTS: &[&str] = &[
    "r.open",
    "r.locked",
    "r.author == me",
    "r.author != me",
    "r.id == me",
    "me == 1",
    "r.state == Live",
    "r.state == Shared(me)",
    "r.owner == Some(me)",
    "r.owner == None",
    "r.open == r.locked",
    "r.author < me",
    "r.author + 1 > me",
    "r.tags == []",
    "any(fun(tag) { tag == me }, r.tags)",
    "is_member(me, r.id)",
    "length(r.tags) > 1",
    r#"r.title == """#,
];

/// Each `#` is a smaller rule.
const CONNECTIVES: &[&str] = &[
    "(# && #)",
    "(# && #)",
    "(# || #)",
    "(# || #)",
    "(# || # || #)",
    "!(#)",
    "(if # { # } else { # })",
    "(switch r.state { case Draft -> # case Live -> # case Shared(u) -> u == me })",
    "(switch r.state { case Live -> true _ -> # })",
    "(switch r.owner { case Some(u) -> u == me || # case None -> # })",
    "(switch r.author { case 0 -> # case 1 -> false _ -> # })",
    "(switch (r.open, r.owner) { case (true, _) -> # case (_, Some(u)) -> u == me _ -> false })",
];

/// Bodies of `may(me, r)`. `LEAK` is `false` in a safe one, and otherwise a rule that gives no event.
const GUARDS: &[&str] = &[
    "if # { event EVENT; true } else { LEAK }",
    "if # { event EVENT; true } else { LEAK }",
    "var ok = #; if ok { event EVENT }; ok || LEAK",
    "if # { LEAK } else { event EVENT; true }",
    "if # { event EVENT; true } else if # { event EVENT; true } else { LEAK }",
    "# && { event EVENT; true } || LEAK",
    "switch r.state { case Draft -> LEAK _ -> if # { event EVENT; # } else { false } }",
];

const EVENTS: &[&str] =
    &["May(r.id)", "May(r.id)", "May(me, r.id)", "May(r)", "May(r.author, r.id)"];

/// Ways to choose among `rows`. `USE` needs the event of `r`.
const CHOOSERS: &[&str] = &[
    "for (r <- rows) { if may(me, r) { USE } }",
    "for (r <- filter(may(me), rows)) { USE }",
    "for (r <- reverse(filter(fun(r) { r.id > 0 && may(me, r) }, rows))) { USE }",
    "for (r <- filter(fun(r) { !r.locked }, filter(may(me), rows))) { USE }",
    "switch filter(may(me), rows) { case r :: _ -> USE case [] -> () }",
    "switch find(may(me), rows) { case Some(r) -> USE case None -> () }",
    "if all(may(me), rows) { for (r <- rows) { USE }; }",
    "if !any(fun(r) { !may(me, r) }, rows) { for (r <- rows) { USE }; }",
    "for (r <- fold(fun(kept, r) { if may(me, r) { r :: kept } else { kept } }, [], rows)) { USE }",
    "for (r <- fold(fun(kept, r) { if may(me, r) { kept ++ [r] } else { kept } }, [], rows)) { USE }",
    "switch fold(fun(last, r) { if may(me, r) { Some(r) } else { last } }, None, rows) { case Some(r) -> USE case None -> () }",
    "if fold(fun(ok, r) { ok && may(me, r) }, true, rows) { for (r <- rows) { USE }; }",
    "var (yes, _) = fold(fun((yes, no), r) { if may(me, r) { (r :: yes, no) } else { (yes, r :: no) } }, ([], []), rows);
     for (r <- yes) { USE }",
    "var (yes, _) = fold(fun((yes, n), r) { if may(me, r) { (r :: yes, n) } else { (yes, n + 1) } }, ([], 0), rows);
     for (r <- yes) { USE }",
    "var seen = fold(fun(so, r) { if may(me, r) { (so with yes = r :: so.yes) } else { (so with no = so.no + 1) } }, (yes = [], no = 0), rows);
     for (r <- seen.yes) { USE }",
    "fun keep(l) { switch l { case [] -> [] case r :: rest -> if may(me, r) { r :: keep(rest) } else { keep(rest) } } }
     for (r <- keep(rows)) { USE }",
    "fun keep(l, kept) { switch l { case [] -> kept case r :: rest -> keep(rest, if may(me, r) { r :: kept } else { kept }) } }
     for (r <- keep(rows, [])) { USE }",
    "fun part(l) { switch l { case [] -> ([], []) case r :: rest -> var (yes, no) = part(rest); if may(me, r) { (r :: yes, no) } else { (yes, r :: no) } } }
     var (yes, _) = part(rows); for (r <- yes) { USE }",
    "fun first(l) { switch l { case [] -> abort(404, <p/>) case r :: rest -> if may(me, r) { r } else { first(rest) } } }
     var r = first(rows); USE",
    "fun each(l) { switch l { case [] -> () case r :: rest -> if may(me, r) { USE }; each(rest) } } each(rows)",
    "fun check(l) { switch l { case [] -> () case r :: rest -> if !may(me, r) { abort(403, <p/>) }; check(rest) } }
     check(rows); for (r <- rows) { USE }",
    "fun keep(l) { switch l { case [] -> [] case r :: rest -> step(r, rest) } }
     fun step(r, rest) { if may(me, r) { r :: keep(rest) } else { keep(rest) } }
     for (r <- keep(rows)) { USE }",
    "fun visible(l) { filter(may(me), l) } fun show(l) { for (r <- l) { USE } } show(visible(rows))",
];

fn any(rng: &mut Rng, all: &[&'static str]) -> &'static str {
    all[rng.usize(..all.len())]
}

/// `text` with a rule of up to this depth for each `#`.
fn filled(rng: &mut Rng, text: &str, depth: usize) -> String {
    let mut pieces = text.split('#');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |so_far, piece| {
        let is_test = depth == 0 || rng.u8(..4) == 0;
        let rule = any(rng, if is_test { TESTS } else { CONNECTIVES });
        so_far + &filled(rng, rule, depth.saturating_sub(1)) + piece
    })
}

/// A site over rows that come from Rust or that it computes. It is safe unless it `leaks`.
pub fn program(seed: u64, is_computed: bool, leaks: bool) -> String {
    let rng = &mut Rng::with_seed(seed);
    let (guard, event, depth) = (any(rng, GUARDS), any(rng, EVENTS), rng.usize(1..=3));
    let guard = filled(rng, guard, depth).replace("EVENT", event);
    let guard =
        guard.replace("LEAK", &if leaks { filled(rng, "#", 1) } else { "false".to_owned() });
    let chooser =
        CHOOSERS[seed as usize % CHOOSERS.len()].replace("USE", &format!("assert {event}"));
    let rows = if is_computed { COMPUTED } else { "stored()" };
    format!(
        r#"{DECLARATIONS}
    fun may(me, r) {{ {guard} }}
    #[route("/")] fun index(me: int) {{
        var rows = {rows};
        {chooser};
        <p/>
    }}"#
    )
}

fn seeds(default: u64) -> std::ops::Range<u64> {
    let first = setting("TINYLINKS_FIRST_SEED", 0);
    first..first + setting("TINYLINKS_PROGRAMS", default)
}

#[test]
fn every_rule_is_followed_through_every_chooser() {
    for seed in seeds(4 * CHOOSERS.len() as u64) {
        let source = program(seed, seed % 5 == 0, false);
        if let Err(errors) = parse(&source).and_then(|program| check(&program, Rules::Standard)) {
            panic!("seed {seed}: {}\n{source}", errors[0]);
        }
    }
}

#[test]
fn rules_that_leak_never_go_wrong_if_accepted() {
    let (mut count, mut go_wrong) = (0, 0);
    for seed in seeds(3 * CHOOSERS.len() as u64) {
        let source = program(seed, true, true);
        let program = parse(&source).unwrap();
        count += 1;
        if oracle::goes_wrong(&program) {
            go_wrong += 1;
            let Err(errors) = check(&program, Rules::Standard) else {
                println!("seed {seed} is accepted and goes wrong");
                panic!("{source}");
            };
            assert_eq!(errors[0].kind, Kind::Effect, "seed {seed}: {}", errors[0]);
        }
    }
    println!("{count} programs: {go_wrong} go wrong, and are refused");
    assert!(3 * go_wrong >= count, "too few programs are unsafe for this test to show much");
}
