//! Errors about declared predicates.

use super::{Words, counted, say};
use crate::diagnostic::{Kind, Misused};

pub(super) const DECLARED: &str = "the predicate is declared here";

pub(super) fn misused(problem: &Misused) -> (Kind, Words) {
    match problem {
        Misused::ValueCount { predicate, takes, given, declared } => (
            Kind::Type,
            say(format!("`{predicate}` takes {}, not {given}", counted(*takes, "value")))
                .at(*declared, DECLARED),
        ),
        Misused::NotData => (
            Kind::Type,
            say("a predicate cannot be about `xml`").note("events take data, which holds no page"),
        ),
        Misused::PerFormWithValues => (
            Kind::Syntax,
            say("a `per form` predicate takes no values")
                .note("its event occurs by itself, at the start of each form's body")
                .help("for an event that you write, declare it `per request`"),
        ),
        Misused::PerFormWritten { predicate, declared } => (
            Kind::Effect,
            say(format!("`event {predicate}()` cannot be written"))
                .at(*declared, "it is `per form`, so it occurs by itself in each form's body")
                .help("move what needs it into a `form(…)`"),
        ),
    }
}
