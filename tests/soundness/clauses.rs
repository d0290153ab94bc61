//! `requires for …` and `gives`, on values of generated types, with Rust that keeps its word or does not.
//!
//! Each program has a twin in which every clause is spelled out with `for`, `switch` and `abort`.
//! The two must do the same at every URL, and the program may go wrong only if it is refused.

use std::sync::Arc;

use fastrand::Rng;
use tinylinks_core::__private::{Arguments, Entry, Externs, Used};
use tinylinks_core::{Kind, Rules, RunErrorKind, check, parse};

use crate::setting;

enum Type {
    Int,
    List(Box<Type>),
    Option(Box<Type>),
    /// `Row<depth> { id: int, held: … }`
    Row(usize, Box<Type>),
    /// `(int, …)`. Only a pattern can take one apart, so it is always drawn.
    Pair(Box<Type>),
}

/// A way from a value to an integer in it.
#[derive(Clone, PartialEq)]
struct Path {
    /// Each pattern, what it is drawn from, and whether that is an option.
    draws: Vec<(String, String, bool)>,
    end: String,
    /// The checker keeps nothing about the items of a list that is in a pair.
    has_list_in_pair: bool,
}

impl Type {
    fn any(rng: &mut Rng, depth: usize, is_drawn: bool) -> Type {
        let kind = if depth == 0 { 0 } else { rng.u8(..if is_drawn { 8 } else { 7 }) };
        let mut inner = |is_drawn| Box::new(Type::any(rng, depth - 1, is_drawn));
        match kind {
            0 => Type::Int,
            1 | 2 => Type::List(inner(true)),
            3 | 4 => Type::Option(inner(true)),
            5 | 6 => Type::Row(depth, inner(false)),
            _ => Type::Pair(inner(false)),
        }
    }

    /// Adds the structs that it needs to `declarations`.
    fn written(&self, declarations: &mut String) -> String {
        match self {
            Type::Int => "int".to_owned(),
            Type::List(item) => format!("[{}]", item.written(declarations)),
            Type::Option(item) => format!("option<{}>", item.written(declarations)),
            Type::Pair(second) => format!("(int, {})", second.written(declarations)),
            Type::Row(depth, held) => {
                let held = held.written(declarations);
                *declarations += &format!("extern struct Row{depth} {{ id: int, held: {held} }}\n");
                format!("Row{depth}")
            }
        }
    }

    fn value(&self, rng: &mut Rng) -> String {
        match self {
            Type::Int => rng.choice(["x", "x", "x", "y"]).unwrap().to_owned(),
            Type::List(item) => {
                format!(
                    "[{}]",
                    Vec::from_iter((0..rng.u8(..3)).map(|_| item.value(rng))).join(", ")
                )
            }
            Type::Option(_) if rng.u8(..3) == 0 => "None".to_owned(),
            Type::Option(item) => format!("Some({})", item.value(rng)),
            Type::Row(_, held) => {
                format!("(id = {}, held = {})", Type::Int.value(rng), held.value(rng))
            }
            Type::Pair(second) => format!("({}, {})", Type::Int.value(rng), second.value(rng)),
        }
    }

    fn path(&self, rng: &mut Rng) -> Path {
        let mut path =
            Path { draws: Vec::new(), end: "result".to_owned(), has_list_in_pair: false };
        let (mut of, mut is_in_pair) = (self, false);
        loop {
            let (stops, name) = (rng.u8(..3) == 0, format!("v{}", path.draws.len()));
            match of {
                Type::Int => return path,
                Type::Row(..) if stops => (of, path.end) = (&Type::Int, path.end + ".id"),
                Type::Row(_, held) => (of, path.end) = (held, path.end + ".held"),
                Type::List(item) | Type::Option(item) => {
                    let is_option = matches!(of, Type::Option(_));
                    path.has_list_in_pair |= is_in_pair && !is_option;
                    let pattern;
                    (of, pattern) = match &**item {
                        Type::Pair(_) if stops => (&Type::Int, format!("({name}, _)")),
                        Type::Pair(second) => (&**second, format!("(_, {name})")),
                        item => (item, name.clone()),
                    };
                    is_in_pair |= pattern != name;
                    path.draws.push((pattern, std::mem::replace(&mut path.end, name), is_option));
                }
                Type::Pair(_) => unreachable!("a pair is taken apart as it is drawn"),
            }
        }
    }
}

impl Path {
    /// `claim` has `@` for the integer.
    fn clause(&self, claim: &str) -> String {
        let draws =
            self.draws.iter().map(|(pattern, from, _)| format!("for ({pattern} <- {from}) "));
        draws.chain([claim.replace('@', &self.end)]).collect()
    }

    fn statement(&self, deed: &str) -> String {
        let deed = deed.replace('@', &self.end) + ";";
        self.draws.iter().rev().fold(deed, |inner, (pattern, from, is_option)| match is_option {
            true => format!("switch {from} {{ case Some({pattern}) -> {inner} case None -> () }};"),
            false => format!("for ({pattern} <- {from}) {{ {inner} }};"),
        })
    }
}

struct Case {
    source: String,
    twin: String,
    /// Whether a `gives` says just what is then needed.
    must_be_accepted: bool,
}

fn case(seed: u64) -> Case {
    let rng = &mut Rng::with_seed(seed);
    let (of, mut start) = (Type::any(rng, 4, false), String::new());
    let (written, needed) = (of.written(&mut start), of.path(rng));
    start += rng.choice(["", "predicate P(n: int) per request;\n"]).unwrap();

    let (mut clauses, mut tests, mut events) = (Vec::new(), String::new(), String::new());
    let mut gives_what_is_needed = false;
    for _ in 0..rng.u8(1..4) {
        let path = if rng.bool() { needed.clone() } else { of.path(rng) };
        let claims = ["@ == a", "a == @", "P(@)", "@ == b", "a == b", "P(b)"];
        let claim = rng.choice(claims).unwrap();
        gives_what_is_needed |=
            path == needed && !path.has_list_in_pair && claims[..3].contains(&claim);
        clauses.push(path.clause(claim));
        match claim.contains("==") {
            true => tests += &path.statement(&format!("if !({claim}) {{ abort(500, <p/>) }}")),
            false => events += &path.statement(&format!("event {claim}")),
        }
    }

    let (has_event, asserts) = (rng.u8(..4) > 0, needed.statement("assert P(@)"));
    let query = format!("query(x, y, {})", of.value(rng));
    let body = match rng.u8(..4) {
        0 => format!("save({query})"),
        1 => format!("var result = {query}; {asserts}"),
        2 => format!("fun load() {{ {query} }} fun keep(it) {{ save(it) }} keep(load())"),
        _ => format!("var loaded = {query}; if x <= y {{ save(loaded); }}"),
    };
    let event = if has_event { "event P(x);" } else { "" };
    let route = format!("#[route(\"/\")] fun index(x: int, y: int) {{ {event} {body}; <p/> }}");
    let signature = format!("(a: int, b: int, answer: {written}) -> {written}");
    let (gives, requires) = (clauses.join(", "), needed.clause("P(@)"));
    Case {
        source: format!(
            "{start}extern fun query{signature} gives {gives} {{}}
            extern fun save(result: {written}) -> {written} requires {requires} {{}}\n{route}"
        ),
        twin: format!(
            "{start}extern fun raw{signature} {{}}
            fun query(a, b, answer) {{ var result = raw(a, b, answer); {tests} {events} result }}
            fun save(result) {{ {asserts} result }}\n{route}"
        ),
        must_be_accepted: has_event && gives_what_is_needed,
    }
}

/// Each extern gives its last argument back, which the checker cannot know.
struct Echo;

impl Externs for Echo {
    fn count(&self) -> usize {
        2
    }

    fn must_wait(&self) -> bool {
        false
    }

    fn used(&self, _: usize, arguments: Arguments) -> Used {
        Used::Returned(Ok((arguments.values.last().unwrap().clone(), 0)))
    }
}

#[derive(Debug, PartialEq)]
enum End {
    Page,
    FalseEquality,
    Wrong,
}

fn ends(source: &str) -> [End; 3] {
    let mut script =
        parse(source).unwrap_or_else(|errors| panic!("{}\n{source}", errors[0])).script();
    script.externs = Arc::new(Echo);
    ["/?x=0&y=0", "/?x=0&y=1", "/?x=1&y=0"].map(|url| {
        match script.run(Entry::Visit(url.into()), None).map_err(|error| error.kind()) {
            Ok(finished) if finished.reply.status() == 200 => End::Page,
            Ok(_) | Err(RunErrorKind::Extern) => End::FalseEquality,
            Err(_) => End::Wrong,
        }
    })
}

#[test]
fn clauses_do_what_they_say_and_are_sound() {
    let (first, count) = (setting("TINYLINKS_FIRST_SEED", 0), setting("TINYLINKS_PROGRAMS", 300));
    let (mut accepted, mut wrong, mut faulty) = (0, 0, 0);
    for seed in first..first + count {
        let Case { source, twin, must_be_accepted } = case(seed);
        let (ends, verdict) = (ends(&source), check(&parse(&source).unwrap(), Rules::Standard));
        if verdict.is_ok() && ends.contains(&End::Wrong) {
            println!("seed {seed} is accepted and goes wrong");
            panic!("{source}");
        }
        if ends != self::ends(&twin) {
            println!("seed {seed} does not do what it says");
            panic!("{ends:?}\n{source}\n{twin}");
        }
        if let Err(errors) = &verdict {
            let is_fair = !must_be_accepted && errors.iter().all(|it| it.kind == Kind::Effect);
            if !is_fair {
                println!("seed {seed} does not do what it says");
                panic!("{}\n{source}", errors[0]);
            }
        }
        accepted += u64::from(verdict.is_ok());
        wrong += u64::from(ends.contains(&End::Wrong));
        faulty += u64::from(ends.contains(&End::FalseEquality));
    }
    println!(
        "{count} programs: {accepted} are accepted, {wrong} go wrong, and {faulty} break an equality"
    );
    assert!(
        [accepted, wrong, faulty].iter().all(|&each| 20 * each >= count),
        "this shows too little"
    );
}
