//! The words of every error, one file for each part of the language.
//!
//! They are for someone who knows rustc's errors and has not read the paper.

mod data;
mod effects;
mod guards;
mod html;
mod modules;
mod predicates;
mod routes;
mod syntax;
mod transactions;
mod types;
mod warnings;

use smol_str::SmolStr;

pub(super) use self::data::rust_spelling;
use super::{Diagnostic, Kind, Limit, Naming, Problem, Report, Uncovered};
use crate::code::Span;
use crate::limits::{NESTING, PATTERN_ITEMS, RUST_DEPTH, RUST_TUPLE, SHOWN};

pub(super) fn explain(report: &Report) -> Diagnostic<Span> {
    let (kind, words) = match &report.problem {
        Problem::Syntax(problem) => (Kind::Syntax, syntax::grammar(problem)),
        Problem::Habit(habit) => (Kind::Syntax, syntax::habit(habit)),
        Problem::Naming(problem) => (Kind::Name, naming(problem)),
        Problem::Mistyped(problem) => (Kind::Type, types::mistyped(problem, report.span)),
        Problem::Unmet(problem) => (Kind::Effect, effects::unmet(problem, report.span)),
        Problem::Uncovered(problem) => (Kind::Pattern, uncovered(problem)),
        Problem::Html(problem) => (Kind::Html, html::markup(problem)),
        Problem::Warning(warning) => warnings::warning(warning),
        Problem::Denied(denied) => (Kind::Lint, warnings::denied(denied)),
        Problem::Misguarded(problem) => (guards::kind(problem), guards::misguarded(problem)),
        Problem::Misused(problem) => predicates::misused(problem),
        Problem::Misrouted(problem) => (routes::kind(problem), routes::misrouted(problem)),
        Problem::Modular(problem) => (modules::kind(problem), modules::modular(problem)),
        Problem::Transacted(problem) => {
            (transactions::kind(problem), transactions::transacted(problem))
        }
        Problem::Limit(limit) => (Kind::Limit, beyond(**limit)),
    };
    let Words { message, related, notes, help } = words;
    let help = report.instead.as_ref().map(|line| format!("write `{line}`")).or(help);
    let is_warning = matches!(report.problem, Problem::Warning(_));
    Diagnostic { kind, message, region: report.span, related, notes, help, is_warning }
}

#[derive(Default)]
struct Words {
    message: String,
    related: Vec<(Span, String)>,
    notes: Vec<String>,
    help: Option<String>,
}

fn say(message: impl Into<String>) -> Words {
    Words { message: message.into(), ..Words::default() }
}

/// `1 value`, `2 values`
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Words {
    fn at(mut self, span: Span, text: impl Into<String>) -> Words {
        self.related.push((span, text.into()));
        self
    }

    fn note(mut self, text: impl Into<String>) -> Words {
        self.notes.push(text.into());
        self
    }

    fn help(self, text: impl Into<String>) -> Words {
        Words { help: Some(text.into()), ..self }
    }

    fn suggest(self, near: &Option<SmolStr>) -> Words {
        match near {
            Some(near) => self.help(format!("did you mean `{near}`?")),
            None => self,
        }
    }
}

fn naming(problem: &Naming) -> Words {
    match problem {
        Naming::Unknown { name, near } => say(format!("cannot find `{name}` in this scope"))
            .help("bind it first with `var` or `fun`, or bring it in from Rust with `extern`")
            .suggest(near),
        Naming::Missing(names) => missing(names),
        Naming::BoundTwice(name) => say(format!("`{name}` is bound twice"))
            .help("give one of them another name, or use `_`"),
        Naming::DeclaredTwice(name) => say(format!("`{name}` is declared twice"))
            .note("declarations that stand together all see each other"),
        Naming::LabelTwice(label) => say(format!("the label `{label}` is there twice")),
        Naming::FieldTwice(field) => say(format!("the field `{field}` is there twice")),
        Naming::UnknownVariant { owner: Some(owner), name, near } => {
            say(format!("`{owner}` has no variant `{name}`")).suggest(near)
        }
        Naming::UnknownVariant { owner: None, name, near } => {
            say(format!("cannot find the variant `{name}`"))
                .help(format!("declare it: `enum Name {{ {name}(…) }}`"))
                .suggest(near)
        }
        Naming::Ambiguous { name, paths } => {
            say(format!("more than one enum has a variant `{name}`"))
                .help(format!("write `{}`", paths.join("` or `")))
        }
        Naming::UnknownType { name, near } => data::unknown_type(name, near),
        Naming::NotInEveryPattern(name) => say(format!("`{name}` is not bound in all patterns"))
            .note("the patterns on either side of a `|` must bind the same names"),
        Naming::BindsConstant(name, declared) => {
            say(format!("`{name}` is a constant, so it cannot be bound again"))
                .at(*declared, "it is declared here")
                .help(format!(
                    "choose another name; to compare in an arm, write `case x if x == {name}`"
                ))
        }
        Naming::ConstantCycle(name) => say(format!("the constant `{name}` is made of itself")),
        Naming::BuiltInType(name) => say(format!("`{name}` is a built-in type"))
            .help("choose another name; an `extern` type takes one with `as NAME`"),
    }
}

fn missing(names: &[SmolStr]) -> Words {
    const LISTED: usize = 12;
    let words = say(format!("cannot find `{}` in this scope", names[0]))
        .help("is a `use` of a module or of a derived type missing? If not, declare what is not found, or bring it in with `extern`");
    let listed = Vec::from_iter(names[1..].iter().take(LISTED).map(|name| format!("`{name}`")));
    match names.len() - 1 {
        0 => words.note("this is the first of its mentions"),
        1..=LISTED => words.note(format!("also not found: {}", listed.join(", "))),
        all => {
            words.note(format!("also not found: {}, and {} more", listed.join(", "), all - LISTED))
        }
    }
}

fn uncovered(problem: &Uncovered) -> Words {
    match problem {
        Uncovered::Switch(value) => say(format!("this `switch` does not cover `{value}`"))
            .help("add a `case` for it, or end with `_ -> …`"),
        Uncovered::Binding(value) => say(format!("this pattern does not cover `{value}`"))
            .note("a pattern in `var`, in `for` or as a parameter must match every value")
            .help("use `switch`"),
    }
}

pub(super) fn not_shown(count: usize) -> String {
    format!("only the first {SHOWN} are shown, of {}", SHOWN + count)
}

fn beyond(limit: Limit) -> Words {
    match limit {
        Limit::Nesting => say(format!("this is nested more than {NESTING} deep"))
            .help("name the inner parts with `var` or `fun`"),
        Limit::Parameters => say(format!("a function takes at most {NESTING} parameters"))
            .help("pass a list or a tuple"),
        Limit::ExternParameters => {
            say(format!("an extern takes at most {} parameters", RUST_TUPLE))
                .help("group them in tuples")
        }
        Limit::ExternType => say("this type is too large").note(format!(
            "a tuple in an extern has at most {} fields, and types nest at most {} deep",
            RUST_TUPLE, RUST_DEPTH
        )),
        Limit::Captures => say("too many functions use too many outer variables")
            .help("put variables that go together in a tuple"),
        Limit::Patterns => say("these patterns are too intricate to check")
            .help("split the `switch` into nested ones"),
        Limit::PatternItems => {
            say(format!("a pattern names at most {PATTERN_ITEMS} items of a list"))
                .help("compare its `length`, or go through it with `for` or a recursion")
        }
        Limit::Exits => say("too many early `return`s follow each other here")
            .help("use a `switch` or `else if`, or split the function"),
        Limit::Types => say("the types here grow too large to check")
            .help("look for a value that is paired with itself over and over"),
        Limit::Effects => say("the events here are too intricate to check")
            .help("pass fewer functions through this code, or split it"),
        Limit::NoThread => say("the checker could not start its thread")
            .note("it needs 64 MiB of address space for a stack"),
        Limit::Internal => {
            say("the checker failed on this program").note("this is a bug in tinylinks")
        }
    }
}
