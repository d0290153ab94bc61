//! Warnings.

use super::{Words, guards, html, say};
use crate::diagnostic::{Denied, Kind, Lint, Sends, Unsent, Warning};

pub(super) fn warning(warning: &Warning) -> (Kind, Words) {
    let lint = warning.lint();
    let kind = match lint {
        Lint::HiddenBuiltIn => Kind::Name,
        Lint::UnusedValue => Kind::Type,
        Lint::UnreachableArm | Lint::UnknownVariant => Kind::Pattern,
        Lint::MissingField
        | Lint::LabelType
        | Lint::ScriptAttribute
        | Lint::BaseHref
        | Lint::LostQuery => Kind::Html,
        Lint::WriteOutsideTransaction => Kind::Effect,
        _ => Kind::Lint,
    };
    let off = format!("`#![allow({})]` at the start of the program switches this off", lint.name());
    (kind, words(warning).note(off))
}

pub(super) fn denied(Denied { warning, is_named }: &Denied) -> Words {
    let name = warning.lint().name();
    words(warning).note(match is_named {
        true => format!("`#![deny({name})]` makes this an error"),
        false => format!("`#![deny(warnings)]` makes the warning `{name}` an error"),
    })
}

fn words(warning: &Warning) -> Words {
    match warning {
        Warning::UnusedFunction(found) => {
            say("this statement gives a function, which is never called")
                .note(format!("its type is `{found}`"))
                .help("is an argument missing from a call?")
        }
        Warning::UnusedResult => say("this result is dropped, so an `Err` would go unnoticed")
            .help("handle it with `switch`, or write `var _ = …;` to ignore it"),
        Warning::UnreachableArm(None) => {
            say("this arm cannot be reached").note("the arms before it match all that it does")
        }
        Warning::UnreachableArm(Some((name, at))) => say("this arm cannot be reached")
            .at(
                *at,
                format!("`{name}` is not a variant, so it is a variable that matches anything"),
            )
            .help("declare it in an `enum`, or correct its spelling"),
        Warning::NotAVariant { name, near } => {
            say(format!("`{name}` is not a variant, so it is a variable that matches anything"))
                .help("declare it in an `enum`, or start a variable's name with a small letter")
                .suggest(near)
        }
        Warning::Evaluated { attribute, library } => {
            say(format!("in a page that uses {library:?}, `{attribute}` runs this text as script"))
                .help("put the value in a `data-` attribute with another name, and read it from a literal expression")
        }
        Warning::HiddenBuiltIn(name) => say(format!("this hides the built-in `{name}` from every module"))
            .help("give it another name, or remove it if the built-in does the same"),
        Warning::BaseHref => say("`<base href>` sends this program's links and forms to another URL")
            .note("their targets are relative to the page that they are on")
            .help("remove it, and write the other URLs in full"),
        Warning::LostQuery(name) => say(format!("a browser drops `{name}` from this `action`"))
            .note("a `GET` form replaces the whole query of its `action` with its fields")
            .help(format!("send it as a field: `<input type=\"hidden\" name={name:?} value={{…}}/>`")),
        Warning::WriteOutsideTransaction { name, transaction, required } => {
            say(format!("`{name}` writes outside the transaction, so a rollback does not undo it"))
                .at(*required, "it counts as a write, since this is `per form`")
                .note("a run that has called it is not started again after a conflict")
                .help(format!("write through `{transaction}`, or mark it `#[after_commit]`"))
        }
        Warning::Unguarded { name, per_form } => guards::unguarded(name, *per_form),
        Warning::UnnamedKey { name, parameter, key, why } => guards::unnamed_key(name, parameter, key, why),
        Warning::UndeclaredPredicate { predicate, values } => guards::undeclared(predicate, *values),
        Warning::UnusedPredicate(predicate) => guards::unused(predicate),
        Warning::PostInGet { start, need } => guards::post_in_get(*start, *need),
        Warning::StaleRow { callee, taker, carrier } => guards::stale_row(callee.as_deref(), *taker, *carrier),
        Warning::NoField { label, near } => html::no_field(label, near),
        Warning::NeverSent { label, why, field } => {
            let words = say(format!("the label `{label}` is always empty"));
            match why {
                Unsent::Disabled => words
                    .at(*field, "a browser does not send a field that is disabled")
                    .help("write `readonly`, or use the value from outside the form"),
                Unsent::Image => words
                    .at(*field, format!("an image sends `{label}.x` and `{label}.y`, and no value"))
                    .help("put an `<img>` in a `<button>` that has the name"),
            }
        }
        Warning::TakesOneText { label, sends: Sends::File, field, .. } => {
            say(format!("the label `{label}` is a string, so it gets only the name of the file"))
                .at(*field, "this field chooses a file")
                .help(format!("write `{label}: option<file>` or `{label}: [file]`"))
        }
        Warning::TakesOneText { label, item, sends, field } => {
            let why = match sends {
                Sends::Checkboxes => "this is one of a group of checkboxes",
                _ => "this field can send several",
            };
            say(format!("the label `{label}` is one {item}, so it gets only the last value"))
                .at(*field, why)
                .help(format!("write `{label}: [{item}]`"))
        }
    }
}
