//! Errors and warnings about who may call an extern.

use super::{Words, say};
use crate::code::Span;
use crate::diagnostic::{Keyed, Kind, Mark, Misguarded};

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
                .note("it requires no right, so nothing here shows that the visitor may have what it gives or does")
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
