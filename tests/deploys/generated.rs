//! Generated programs under random edits: a link is refused, or does just what it did.

use std::collections::BTreeSet;

use std::collections::BTreeMap;
use std::fmt;

use fastrand::Rng;
use tinylinks_core::__private::{Entry, EventLog, Finished, Script, Target};
use tinylinks_core::{Budget, RunErrorKind, parse};

use crate::generator::{Type, program};
use crate::snapshots::{follow, saved};

const PROGRAMS: u64 = 160;
const EDITS_EACH: usize = 8;
const CLICKS_DEEP: usize = 2;

/// What an edit of markup adds. Pages are compared without it.
const DRESS: &str = " data-edited";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Edit {
    Markup,
    Number,
    Variable,
    Function,
    Operator,
    Event,
    Declaration,
    Parameters,
    Renaming,
}

/// Each replaces one place where its first text is.
const EDITS: [(Edit, &str, &str); 25] = [
    (Edit::Markup, "<p", "<p data-edited"),
    (Edit::Markup, "<a", "<a data-edited"),
    (Edit::Markup, "<ul", "<ul data-edited"),
    (Edit::Number, "0", "1"),
    (Edit::Number, "1", "2"),
    (Edit::Number, "2", "0"),
    (Edit::Variable, "x", "y"),
    (Edit::Variable, "y", "x"),
    (Edit::Variable, "z", "x"),
    (Edit::Variable, "a", "b"),
    (Edit::Function, "f", "g"),
    (Edit::Function, "g", "f"),
    (Edit::Function, "all", "any"),
    (Edit::Operator, "+", "-"),
    (Edit::Operator, "==", "!="),
    (Edit::Event, "event", "assert"),
    (Edit::Event, "assert", "event"),
    (Edit::Event, "P", "Q"),
    (Edit::Declaration, "per request", ""),
    (Edit::Declaration, "per form", "per request"),
    (Edit::Declaration, "Guest, Member(int), Staff(int)", "Staff(int), Guest, Member(int)"),
    (Edit::Parameters, "x: int, y: int", "y: int, x: int"),
    (Edit::Parameters, "var (x, y)", "var (y, x)"),
    (Edit::Renaming, "x", "renamed"),
    (Edit::Renaming, "f", "renamed"),
];

fn edited(source: &str, rng: &mut Rng) -> Option<(Edit, String)> {
    let (edit, from, to) = EDITS[rng.usize(..EDITS.len())];
    let is_word =
        |text: &str, side: fn(&str) -> Option<char>| side(text).is_some_and(char::is_alphanumeric);
    let (first, last) = (|text: &str| text.chars().next(), |text: &str| text.chars().next_back());
    let places = source.match_indices(from).map(|found| found.0).filter(|&at| {
        let joins_before = is_word(from, first) && is_word(&source[..at], last);
        !(joins_before || is_word(from, last) && is_word(&source[at + from.len()..], first))
    });
    let mut places: Vec<_> = places.collect();
    if edit != Edit::Renaming {
        places = vec![rng.choice(places)?];
    }
    let mut source = source.to_owned();
    places.iter().rev().for_each(|&at| source.replace_range(at..at + from.len(), to));
    (!places.is_empty()).then_some((edit, source))
}

/// A generated program as a route. If it has none, its body is there twice: in the page, and behind a link.
fn site(seed: u64) -> String {
    let source = program(seed, seed.is_multiple_of(2).then_some(Type::Xml)).to_string();
    let Some((declarations, body)) = source.split_once("\n;") else { return source };
    format!(
        r#"{declarations}
        #[route("/")] fun index(x: int, y: int) {{
            var (x, y) = (x + 1, y + 3);
            <div>{{ {body} }} {{href(<p>{{ {body} }} {{x}} {{y}}</p>)}}</div>
        }}"#
    )
}

/// It need not be safe: even a link that goes wrong must go wrong as it did.
fn build(source: &str) -> Option<Script> {
    let mut script = parse(source).ok()?.script();
    script.budget = Budget::default().steps(1000);
    script.code().names_by_hash().then_some(script)
}

/// All that can be seen of a link, and of those that it leads to.
#[derive(Debug, PartialEq)]
enum Behaviour {
    Fails(RunErrorKind),
    Gives { reply: String, events: BTreeSet<String>, next: Vec<Behaviour> },
}

impl Behaviour {
    fn of(script: &Script, target: Target, before: &Option<EventLog>, clicks: usize) -> Behaviour {
        let Finished { value, reply, events, .. } = match follow(script, target, before.clone()) {
            Ok(finished) => finished,
            Err(error) => return Behaviour::Fails(error.kind()),
        };
        let next = value.targets().into_iter().take(if clicks > 0 { 3 } else { 0 }).map(|target| {
            let target = script.restore(&saved(script, &target)).expect("its own link opens");
            Behaviour::of(script, target, &events, clicks - 1)
        });
        Behaviour::Gives {
            next: next.collect(),
            reply: fmt::from_fn(|f| reply.print(&value, f)).to_string().replace(DRESS, ""),
            events: events.iter().flat_map(EventLog::events).map(ToString::to_string).collect(),
        }
    }
}

#[test]
fn a_link_is_refused_or_does_what_it_did() {
    // For each sort of edit, how many links opened, and how many were refused.
    let mut counts: BTreeMap<Edit, [usize; 2]> = BTreeMap::new();
    for seed in 0..PROGRAMS {
        let (source, mut rng) = (site(seed), Rng::with_seed(seed));
        let Some(old) = build(&source) else { continue };
        let visit = Entry::Visit("/?x=1&y=2".into());
        let Ok(page) = old.run(visit, Some(EventLog::default())) else { continue };
        let links = page.value.targets().into_iter().take(6).map(|target| {
            (saved(&old, &target), Behaviour::of(&old, target, &page.events, CLICKS_DEEP))
        });
        let links: Vec<_> = links.collect();
        let edits = std::iter::repeat_with(|| edited(&source, &mut rng)).take(4 * EDITS_EACH);
        for (edit, changed) in edits.flatten().take(if links.is_empty() { 0 } else { EDITS_EACH }) {
            let Some(new) = build(&changed) else { continue };
            for (bytes, before) in &links {
                let opened = new.restore(bytes);
                counts.entry(edit).or_default()[usize::from(opened.is_none())] += 1;
                let Some(target) = opened else { continue };
                let after = Behaviour::of(&new, target, &page.events, CLICKS_DEEP);
                assert_eq!(
                    *before, after,
                    "seed {seed}, {edit:?}:\n{source}\n\nbecame\n\n{changed}"
                );
            }
        }
    }
    println!("opened and refused: {counts:?}");
    for edit in [Edit::Number, Edit::Variable, Edit::Operator, Edit::Event, Edit::Declaration] {
        assert!(counts[&edit].iter().all(|&count| count >= 10), "{counts:?}");
    }
    let [opened, refused] = counts[&Edit::Markup];
    assert!(opened > 4 * refused, "{counts:?}");
    assert!(matches!(counts[&Edit::Parameters], [(100..), 0]), "{counts:?}");
}
