//! Syntax errors.

use std::ops::RangeInclusive;

use super::{Words, say};
use crate::diagnostic::{Expected, Habit, Lint, Mark, Syntax};

pub(super) fn grammar(problem: &Syntax) -> Words {
    match problem {
        Syntax::Unexpected { expected, found } => unexpected(*expected, found.as_deref()),
        Syntax::MissingSemicolon => say("expected `;` after this"),
        Syntax::Reserved(word) => say(format!("`{word}` is reserved, so it cannot be a name")),
        Syntax::ForeignLiteral(text) if text.starts_with('"') => {
            say(format!("`{text}` is a string with a suffix")).help("put a space after the closing quote")
        }
        Syntax::ForeignLiteral(text) => {
            say(format!("`{text}` is not a TinyLinks literal")).note("there are whole numbers with no suffix, strings in double quotes, `true` and `false`")
        }
        Syntax::NumberTooLarge => say("this number does not fit in an `int`").note("`int` is `i64`"),
        Syntax::FieldCount { constructor, takes, given } => field_count(constructor, takes, *given),
        Syntax::NotAnEvent => say("expected an event, such as `LoggedIn(user)`").note("an event is a name and its values in brackets; it is not a condition"),
        Syntax::NothingToLeave => say("`return` cannot stand here")
            .note("it leaves a function, a link or a form, from anywhere but the `if` of an arm"),
        Syntax::NotConstant => say("a constant cannot be made of this")
            .note("it is data made of literals, constructors, operators and other constants")
            .help("write a function: `fun name() { … }`"),
        Syntax::UnknownAttribute => say("unknown attribute").note("there are `#![paper]`, `#![allow(…)]` and `#![deny(…)]` for a program, `#[route(…)]` and `#[job]` for a function, `#[only(…)]`, `#[unguarded]` and `#[after_commit]` for an extern, and `#[repeatable]` for a form"),
        Syntax::MisplacedMark(mark) => say(format!("`#[{}]` cannot stand here", mark.name())).note(match mark {
            Mark::Unguarded => "it goes before an `extern fun`, an `extern async fun` or a parameter of one",
            Mark::AfterCommit | Mark::Only => "it goes before an `extern fun` or an `extern async fun`",
            Mark::Job => "it goes before a `fun` at the top level that is not a route",
            Mark::Repeatable => "it goes just before `form(…)`",
        }),
        Syntax::UnknownLint(name) => say(format!("there is no warning named `{name}`"))
            .note(format!("there are `{}`, and `warnings` for all of them", Lint::ALL.map(Lint::name).join("`, `"))),
        Syntax::NotAtTopLevel(keyword) => {
            let article = if keyword.starts_with('e') { "an" } else { "a" };
            say(format!("{article} `{keyword}` must stand at the top level of the program"))
        }
        Syntax::ExternForm(keyword) => say(format!("this `extern {keyword}` is malformed")).help(match keyword.as_str() {
            "use" => "name Rust's variables: `extern use db, session;`",
            "transaction" => "name one `Database`: `extern transaction db;`",
            "type" => "write `extern type PATH;` or `extern type PATH as NAME;`",
            "enum" => "write `extern enum PATH { Variant, Other(type) }`",
            _ => "write `extern struct PATH { field: type }` or `extern struct PATH(type);`",
        }),
        Syntax::RecordAsArguments => say("a record needs brackets of its own").help("write `f((id = 1))` or `f((post with id = 1))`"),
        Syntax::PathAsType => say("a type is written by its name, not by a path")
            .help("declare it once with `extern struct`, `extern enum` or `extern type`, and then use the last segment"),
        Syntax::TypeArguments { name, takes: 0 } => say(format!("`{name}` takes no types in angle brackets")),
        Syntax::TypeArguments { name, takes: 1 } => say(format!("`{name}` takes one type")).help(format!("write `{name}<T>`")),
        Syntax::TypeArguments { name, .. } => say(format!("`{name}` takes two types")).help(format!("write `{name}<T, E>`")),
        Syntax::LabelType => say("a label cannot have this type")
            .note("a field may be missing or hold any text, and its label's type must say what then")
            .help("write `result<T, string>` for what is typed, and `option<T>` or `[T]` for what is chosen, where `T` is an integer, a newtype, an `extern type` or an enum with no fields; there are also `string`, `[string]`, `bool`, `option<bool>`, `option<file>` and `[file]`"),
        Syntax::FieldName => say("a field cannot have this name").note("a browser drops an empty name, and changes quotes and control characters"),
        Syntax::UnquotedText => say("text in HTML needs quotes").help("write `\"text\"` for text, or `{name}` for a value"),
        Syntax::BuiltInName(name) => say(format!("`{name}(…)` is built in, so a function cannot have that name")),
        Syntax::Siblings => say("markup that stands side by side needs a parent").help("put it all in a fragment: `<> … </>`"),
        Syntax::Declaration => say("HTML comments and doctypes cannot be written here")
            .note("a served `<html>` page is given its doctype, and `//` starts a comment"),
        Syntax::UnclosedTag(tag) => say(format!("`<{tag}>` is never closed")).help(format!("add `</{tag}>`")),
        Syntax::VoidEndTag(tag) => say(format!("`<{tag}>` takes no children and no end tag")).help(format!("write `<{tag}/>`")),
        Syntax::WrongEndTag { opened, closed, opened_at } => {
            say(format!("expected `</{opened}>`, found `</{closed}>`")).at(*opened_at, format!("`<{opened}>` is opened here"))
        }
        Syntax::UnclosedBracket(bracket) => say(format!("this `{bracket}` is never closed")),
        Syntax::UnopenedBracket(bracket) => say(format!("this `{bracket}` does not match an opening bracket")),
        Syntax::BadString => say("this string is not closed, or has an unknown escape"),
        Syntax::UnclosedComment => say("this comment is never closed"),
        Syntax::BadCharacter(first) => say(format!("cannot read what starts with {first:?}"))
            .note("sources are Rust tokens: text, and HTML names that Rust cannot read, go in double quotes"),
    }
}

fn unexpected(expected: Expected, found: Option<&str>) -> Words {
    let wanted = match expected {
        Expected::Symbol(symbol) => &format!("`{symbol}`"),
        Expected::CommaOr(closing) => &format!("`,` or `{closing}`"),
        Expected::Name => "a name",
        Expected::Number => "a number",
        Expected::Expression => "an expression",
        Expected::Pattern => "a pattern",
        Expected::Arm => "`case` or `_`",
        Expected::Tag => "a tag name",
        Expected::Attribute => "an attribute or `>`",
        Expected::AttributeValue => "`\"text\"` or `{value}`",
        Expected::ExternKind => {
            "`fun`, `async fun`, `var`, `use`, `transaction`, `struct`, `enum` or `type`"
        }
        Expected::Per => "`request` or `form`",
        Expected::Type => "a type",
        Expected::Rust => "a Rust expression",
        Expected::Body => "a Rust block, or `=` and a Rust function",
    };
    let words = say(match found {
        Some(found) => format!("expected {wanted}, found `{found}`"),
        None => format!("expected {wanted}, but the program ends"),
    });
    match expected {
        Expected::Arm => words.help("an arm is `case pattern -> value`"),
        _ => words,
    }
}

pub(super) fn field_count(constructor: &str, takes: &RangeInclusive<usize>, given: usize) -> Words {
    let takes = match (takes.start(), takes.end()) {
        (0, 0) => "no fields".to_owned(),
        (1, 1) => "1 field".to_owned(),
        (least, &usize::MAX) => format!("{least} or more fields"),
        (least, most) if least == most => format!("{least} fields"),
        (least, most) => format!("{least} or {most} fields"),
    };
    say(format!("`{constructor}` takes {takes}, not {given}"))
}

pub(super) fn habit(habit: &Habit) -> Words {
    match habit {
        Habit::Let => say("TinyLinks has no `let`").help("write `var name = value;`"),
        Habit::Fn => say("TinyLinks has no `fn`").help("write `fun name(a, b) { … }`"),
        Habit::Match => say("TinyLinks has no `match`").help("write `switch value { case pattern -> … }`"),
        Habit::FatArrow => say("an arm takes `->`, not `=>`").help("write `case pattern -> value`"),
        Habit::Closure => say("TinyLinks has no `|x|` closures").help("write `fun(x) { … }`"),
        Habit::AssertMacro => say("`assert` is not a macro here").help("write `assert Name(values)` to require an earlier `event Name(values)`"),
        Habit::Macro(name) => say(format!("Rust macros such as `{name}!` cannot be used here"))
            .help("join strings with `++`, write a list as `[a, b]`, and reach Rust through `extern fun`"),
        Habit::IfLet => say("TinyLinks has no `if let`").help("write `switch value { case Some(x) -> … case None -> … }`"),
        Habit::For => say("this is not how TinyLinks loops").help("write `for (item <- list) { … }`, or use recursion"),
        Habit::Mutation => say("variables cannot be changed").help("bind a new one: `var n = n + 1;`"),
        Habit::TupleField => say("expected the name of a field after this `.`").help("take a tuple apart with a pattern: `var (a, b) = pair;`"),
        Habit::Range => say("TinyLinks has no `..` ranges").help("write `range(from, below)`"),
        Habit::Question => say("TinyLinks has no `?`").help("write `switch value { case Ok(x) -> … case Err(why) -> … }`"),
        Habit::Struct => say("TinyLinks has no `struct`")
            .help("a record needs no declaration: `(id = 1, title = \"Tea\")`; one of Rust's comes in with `extern struct`"),
        Habit::StructLiteral => say("a record has round brackets, `=` and no name").help("write `(id = 1, title = t)`"),
        Habit::Rest => say("a record has no `..`")
            .help("a pattern may leave fields out as it is, and a changed copy is `(post with title = t)`"),
        Habit::Pub => say("TinyLinks has no `pub`").help("remove it: a program sees all of its modules' declarations"),
        Habit::VariantBraces => say("a variant's named fields are one record").help("write `Approved((by = name))`"),
        Habit::BothEvents { keyword, events } => {
            let separator = if keyword == "requires" || keyword == "gives" { ", ".to_owned() } else { format!("; {keyword} ") };
            say("events cannot be joined with `&&`").help(format!("write `{keyword} {}`", events.join(&separator)))
        }
        Habit::EitherEvent { keyword, events, values } => say("events cannot be joined with `||`")
            .note("an event is a right and not a test, so the choice belongs where the right is given")
            .help(format!("write `{keyword} Allowed{values}`, and `event Allowed{values}` wherever you give `{}`", events.join("` or `"))),
        Habit::Borrow => say("TinyLinks has no references").help("remove the `&`"),
        Habit::Annotation => say("the type of a result or a constant is inferred, and cannot be written").help("remove it; a parameter or a `var` may have a type"),
    }
}
