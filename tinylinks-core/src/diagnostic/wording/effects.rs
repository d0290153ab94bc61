//! Effect errors.

use super::{Words, say};
use crate::code::Span;
use crate::diagnostic::{Between, Culprit, Enclosure, Entrance, GaveUp, Instead, Unmet, Wanted};

/// Of a longer chain, the calls in the middle are left out.
const CALLS_SHOWN: usize = 4;

pub(super) fn unmet(problem: &Unmet, span: Span) -> Words {
    match problem {
        Unmet::Missing {
            event,
            wanted,
            others,
            calls,
            called_back,
            guard,
            culprit,
            route,
            entrance,
            instead,
            gave_up,
        } => {
            let words = say(format!("`{event}` may not have occurred here"));
            let words = match wanted {
                Wanted::Asserted(at) if *at == span => words,
                Wanted::Asserted(at) => words.at(*at, "it is asserted here"),
                Wanted::Required(name, at) => words.at(*at, format!("`{name}` requires it")),
            };
            let (entrance, who) = match entrance {
                Entrance::Job => ("job", "Rust can run this job at any time"),
                Entrance::Url => ("route", "anyone can type this route's URL"),
                Entrance::Request => ("route", "anyone can send this route a request"),
            };
            let words = called_back.iter().fold(through(words, calls), |words, &at| {
                words.at(at, "the function with this error is called here")
            });
            let mut words = known_instead(words, event, instead, guard.as_deref(), entrance);
            if let Some(route) = route {
                words = words.at(*route, format!("{who}, so it starts from no events"));
                if matches!(
                    **instead,
                    Instead::Elsewhere(_) | Instead::Enclosed(Enclosure::Function, _)
                ) {
                    words = words.help(format!("make the check in this {entrance}, by calling the function that has the `event`"));
                }
            }
            let words = culprit.iter().fold(words, |words, culprit| {
                blame(words, event, culprit, instead, guard.as_deref())
            });
            let words = others
                .iter()
                .fold(words, |words, other| words.note(format!("`{other}` is needed here too")));
            gave_up.iter().fold(words, |words, &(lost, at)| admit(words, lost, at))
        }
        Unmet::NewInLink { event } => {
            say(format!("`{event}` would first occur in a link or a form"))
                .note("only the standard rules allow that")
                .help("move the `event` before the link or form")
        }
        Unmet::SecondValue { event, first, first_at } => {
            say(format!("`{event}` gives its predicate a second value"))
                .at(*first_at, format!("`{first}` has occurred"))
                .note("under the paper's rules, a predicate has one value")
        }
    }
}

fn through(mut words: Words, calls: &[Span]) -> Words {
    let hidden = if calls.len() > CALLS_SHOWN + 1 {
        CALLS_SHOWN / 2..calls.len() - CALLS_SHOWN / 2
    } else {
        0..0
    };
    for (index, call) in calls.iter().enumerate().filter(|(index, _)| !hidden.contains(index)) {
        words = match hidden.len() {
            count @ 1.. if index == hidden.end => {
                words.at(*call, format!("so, {count} calls further out, this call needs it"))
            }
            _ => words.at(*call, "so this call needs it"),
        };
    }
    words
}

fn known_instead(
    words: Words,
    event: &str,
    instead: &Instead,
    guard: Option<&str>,
    entrance: &str,
) -> Words {
    match instead {
        Instead::Enclosed(Enclosure::Branch, at) => words
            .at(*at, "it occurs only in this branch")
            .help("reach what needs it only from that branch"),
        Instead::Enclosed(Enclosure::Loop, at) => words
            .at(*at, "it occurs only in this loop, which may not run")
            .help("move the `event` out of the loop"),
        Instead::Enclosed(Enclosure::Function, at) => words
            .at(*at, "it occurs only when this function is called")
            .help("call that function first, on every path"),
        Instead::Enclosed(Enclosure::Link, at) => words
            .at(*at, "it occurs only once this link or form is followed")
            .help("move what needs it into that link or form"),
        Instead::Later(at) => {
            words.at(*at, "it occurs here, which is too late").help("move what needs it after that")
        }
        Instead::Other { other, wanted, at } if other == wanted => {
            words.at(*at, format!("this `{other}` is written alike, but is about another value"))
        }
        Instead::Other { other, wanted, at } => {
            words.at(*at, format!("`{other}` has occurred, not `{wanted}`"))
        }
        Instead::Swapped { other, wanted, at } => words
            .at(*at, format!("`{other}` has occurred, not `{wanted}`"))
            .note("the arguments are the other way round")
            .help("swap them, in the `event` or in what needs it"),
        Instead::OnlyWhen { function, answer, at } => words
            .at(*at, format!("it occurs only when `{function}` gives `{answer}`"))
            .help(format!("test that answer, and come here only if it is `{answer}`")),
        Instead::EarlierRequest { at, between } => {
            check_again(words.at(*at, "it occurred here, in an earlier request"), *between)
        }
        Instead::OtherRequest { at, call: Some(call), .. } => words
            .at(*call, "this can lead to the `event`, but can also return without it")
            .at(*at, "this is the `event`")
            .help("where the check fails, end the request, as with `abort`; for a list, check every item"),
        Instead::OtherRequest { at, between, .. } => {
            let words = words.at(*at, "this `event` holds only for the request that it occurs in");
            let check = guard.map_or("make the check".to_owned(), |name| format!("call `{name}`, or a guard that does,"));
            match (between.is_route, between.is_form) {
                (true, _) => words.help(format!("{check} in this {entrance}")),
                (_, true) => check_again(words, *between).help(format!("{check} inside the form")),
                (_, false) => check_again(words, *between).help(format!("{check} inside the link")),
            }
        }
        Instead::OnlyInForms { link } => link
            .iter()
            .fold(words, |words, &at| {
                words.at(at, "following this link is a request of its own, and no form")
            })
            .note("its predicate is `per form`, so it holds only while a form is being answered")
            .help("do this in the body of a `form([], …)`, which a button can send"),
        Instead::Elsewhere(at) => {
            let place = guard.map_or(String::new(), |name| format!(", in `{name}`,"));
            words
                .at(*at, format!("this `event`{place} is not on every path to here, or is about other values"))
                .help("come here only by way of that `event`, and pass on the values that it names")
        }
        Instead::Nowhere { predicate, is_written, near } => {
            let absent = match is_written {
                true => format!("no `event {predicate}(…)` in the program can be about these values"),
                false => format!("the program has no `event {predicate}(…)`"),
            };
            let help = match predicate.rsplit_once("::") {
                Some((module, _)) => format!("write its `event` in a function of `{module}`, and call that first"),
                None => format!("write `event {event};` at the point where it becomes true"),
            };
            words.note(absent).help(help).suggest(near)
        }
    }
}

fn check_again(words: Words, between: Between) -> Words {
    let what = if between.is_form { "form" } else { "link" };
    words
        .at(
            between.at,
            format!("this {what} starts another request, and by then the right may be gone"),
        )
        .help(format!("check again inside the {what}"))
}

/// Its help is for when there is none yet: the event has occurred, but is about another value.
fn blame(
    words: Words,
    event: &str,
    culprit: &Culprit,
    instead: &Instead,
    guard: Option<&str>,
) -> Words {
    let check_it = guard
        .map_or(format!("check the value, and then write `event {event};`"), |name| {
            format!("check the value with `{name}` first")
        });
    let derived = |name: &str, from: &str| {
        if name == from { String::new() } else { format!(", and `{name}` comes from it") }
    };
    match culprit {
        Culprit::Typed { name, field } => {
            let derived = derived(name, field);
            let words = words
                .note(format!("`{field}` was typed into a form, so it can be anything{derived}"));
            if words.help.is_some() {
                words
            } else {
                words.help(format!("inside the form, {check_it}"))
            }
        }
        Culprit::InUrl { name, parameter } | Culprit::InBody { name, parameter } => {
            let source =
                if matches!(culprit, Culprit::InUrl { .. }) { "URL" } else { "request's body" };
            let derived = derived(name, parameter);
            let words = words.note(format!(
                "`{parameter}` comes from the {source}, so it can be anything{derived}"
            ));
            if words.help.is_some() {
                words
            } else {
                words.help(format!("in this route, {check_it}"))
            }
        }
        // The help has already said what to do.
        Culprit::Element(_) | Culprit::Local(_) if words.help.is_some() => words,
        Culprit::Element(name) => words.note(format!(
            "`{name}` is an item of a list, and the event is not known of every item"
        )),
        Culprit::FromRust(name) => {
            words.note(format!("`{name}` comes from Rust, so it can be anything"))
        }
        Culprit::Local(name) => words.note(format!(
            "`{name}` is a new value, so only an event after it is bound can be about it"
        )),
        Culprit::Unnamed(code) => {
            let then = match (instead, guard) {
                (Instead::Nowhere { .. }, _) => "write the `event` about that name".to_owned(),
                (_, Some(name)) => format!("give that name to `{name}` too"),
                _ => "use that name in the event too".to_owned(),
            };
            words
                .note(format!("`{code}` is computed here, so no earlier event can be about it"))
                .help(format!("bind this value with `var` first, and {then}"))
        }
    }
}

fn admit(words: Words, lost: GaveUp, at: Span) -> Words {
    let (why, help) = match lost {
        GaveUp::Value => (
            "the value is built from too many steps to follow, as one is that grows with each call",
            "bind it with `var`, and make the event occur for it there",
        ),
        GaveUp::Fact => (
            "this may give such an event, but its value or its condition has too many steps to follow",
            "have the function return that value, or pass it in",
        ),
        GaveUp::Closure => (
            "a function or page is wrapped too often to follow, so it must be safe however it is used",
            "compose the functions directly, or write the event inside the one that needs it",
        ),
        GaveUp::Cases => (
            "whether the event has occurred turns on too many comparisons to go through",
            "split this among functions, or write the event nearer to what needs it",
        ),
        GaveUp::Conditions => (
            "there are too many cases to follow, so no test in this function is known to agree with another",
            "split the conditions here among functions",
        ),
    };
    words
        .at(at, format!("the checker gave up here: {why}"))
        .note("so the program may be safe all the same")
        .help(help)
}
