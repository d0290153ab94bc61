//! Errors and warnings about who may call an extern.

use super::{Words, say};
use crate::code::Span;
use crate::diagnostic::{Keyed, Kind, Mark, Misguarded, Taker};

pub(super) fn kind(problem: &Misguarded) -> Kind {
    match problem {
        Misguarded::UnknownCaller { .. } | Misguarded::NotACaller { .. } => Kind::Name,
        Misguarded::GivenAfterCommit => Kind::Effect,
        _ => Kind::Syntax,
    }
}

pub(super) fn misguarded(problem: &Misguarded) -> Words {
    match problem {
        Misguarded::MarkForm(Mark::Only) => say("`only` takes the names of modules or functions")
            .help("write `#[only(policy)]`, or `#[only(must_own, must_read)]`"),
        Misguarded::MarkForm(_) => say("`unguarded` takes one string, or nothing")
            .help("write `#[unguarded(\"why anyone may call it\")]`"),
        Misguarded::SecondMark => say("another mark already says who may call this")
            .help("keep one; an `only` can have several names"),
        Misguarded::AttributeOfModule => say("a module cannot start with this attribute")
            .note("it may have `#![only(…)]` or `#![unguarded]`")
            .help("`#![deny(…)]` and `#![allow(…)]` go at the start of the program, and hold for its modules too"),
        Misguarded::UnknownCaller { name, near } => {
            say(format!("cannot find a module or a top-level function named `{name}`")).suggest(near)
        }
        Misguarded::NotACaller { name, callers, mark } => {
            let callers = callers.join("` or `");
            say(format!("only code in `{callers}` may use `{name}`"))
                .at(*mark, "its `only` says so")
                .help(format!("go through `{callers}`, where the check is made"))
        }
        Misguarded::NotAClause => say("`gives` takes an event or an equality")
            .help("write `gives Name(result)` or `gives result.id == id`, perhaps after `for (item <- result)`"),
        Misguarded::BracedClause => say("this `for` lacks what holds of each value")
            .help("write that with no braces: `for (id <- ids) MayClose(id)`"),
        Misguarded::RequiredEquality => say("`requires` takes events, and no equality")
            .help("only `gives` has those; pass the one value, or have a guard compare the two and write an event"),
        Misguarded::GivenAfterCommit => say("an `#[after_commit]` extern cannot have `gives`")
            .note("it is called once the run is over, so nothing can rest on it"),
    }
}

pub(super) fn unguarded(name: &str, per_form: Option<Span>) -> Words {
    let words = say(format!("`{name}` does not say who may call it")).help(
        "add `requires` with the right that a caller needs; \
         if a guard calls it to find that out, mark it `#[only(that_guard)]`; \
         if anyone may, mark it `#[unguarded(\"why\")]`",
    );
    match per_form {
        Some(at) => words.at(at, "this is `per form`, and anyone can post a form"),
        None => words,
    }
}

pub(super) fn unnamed_key(name: &str, parameter: &str, key: &str, why: &Keyed) -> Words {
    let words = say(format!("`{name}` requires no right to `{key}`, so a visitor may pass any"));
    let words = match why {
        Keyed::ByName => words.note("its name makes it a key"),
        Keyed::ByTypeName(of) => words.note(format!("its type `{of}` makes it a key")),
        Keyed::ByType { of, predicate, declared } => {
            words.at(*declared, format!("it is a key, since `{predicate}` takes a `{of}`"))
        }
        Keyed::ByParameter { predicate, declared } => {
            words.at(*declared, format!("it is a key, since `{predicate}` has a parameter of its name"))
        }
        Keyed::InWrite(required) => words
            .at(*required, "this makes the extern a write, whose integers are taken for keys")
            .note("an amount is no key once it has a type of its own, such as `extern struct Cents(int);`"),
    };
    let how = if key.contains("[…]") { ", by way of `for (item <- …)`" } else { "" };
    words.help(format!(
        "name it in a right after `requires`{how}; if any will do, write `#[unguarded(\"why\")]` before `{parameter}`"
    ))
}

pub(super) fn undeclared(predicate: &str, values: usize) -> Words {
    let values = if values == 0 { "" } else { "…" };
    say(format!("`{predicate}` is not declared, so its events outlive their request"))
        .note("a form that is left open would keep this right after it had been taken away")
        .help(format!("for a right, write `predicate {predicate}({values}) per request;`; for a promise that stands, such as a price, leave out `per request`"))
}

pub(super) fn unused(predicate: &str) -> Words {
    say(format!("this event is written, but nothing requires or asserts `{predicate}`"))
        .note("so the compiler would not notice a page that left this check out")
        .help(format!("name `{predicate}` in the `requires` of each extern that it should protect, or remove the event"))
}

pub(super) fn post_in_get(start: Span, need: Span) -> Words {
    say("this `post` lets a `GET` request do what only a form should")
        .at(start, "a link, a prefetch or another site can make a browser request this")
        .at(need, "the form that is posted needs this `per form` event")
        .help(
            "show the form, so that the visitor submits it; or move this to a `#[route(POST, …)]`",
        )
}

pub(super) fn stale_row(callee: Option<&str>, taker: Taker, carrier: Span) -> Words {
    let callee = callee.map_or("this function".to_owned(), |name| format!("`{name}`"));
    let words = say(format!("{callee} is given a row that may be out of date"))
        .at(carrier, "this holds the row as it was when the page was shown, perhaps hours ago");
    match taker {
        Taker::Write => words
            .note("to write it back would undo what others have changed since")
            .help("load the row again inside the form, by its id, and change that copy; or write only the fields that the form edits"),
        Taker::Guard(event) => words
            .at(event, "this right could be given for what is no longer true")
            .help("pass on only the row's id, and load the row again inside the form or the link"),
    }
}
