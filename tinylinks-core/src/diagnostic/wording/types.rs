//! Type errors.

use super::{Words, data, say};
use crate::code::{Label, Span};
use crate::diagnostic::{Class, Mistyped, Site};

pub(super) fn mistyped(problem: &Mistyped, span: Span) -> Words {
    match problem {
        Mistyped::Mismatch { expected, found, site } => mismatch(expected, found, *site, span),
        Mistyped::NotInClass { class, found, site } => {
            because(not_in_class(*class, found), *site, span)
        }
        Mistyped::Page { expected, found, unrelated } => {
            let words = say(format!("expected `{expected}`, found `{found}`"));
            match found.as_str() {
                _ if *unrelated => words.note("under the paper's rules, `xml`, links and forms are three unrelated types"),
                "xml" if expected == "link" => words
                    .note("only `href(…)` makes a link; what may be a link or a form, or other markup, is `xml`")
                    .help("a call of a route gives its page; for its URL, write `url(route(…))`"),
                "xml" => words.note("only `href(…)` makes a link, and only `form(…)` a form; what may be either, or other markup, is `xml`"),
                "form" => words.note("it may be one of several forms with different labels"),
                _ => words.note("a link goes in `<a href>` or `get`, and a form in `<form action>` or `post`"),
            }
        }
        Mistyped::Labels { posted, labels, near } => {
            say(format!("this form has {}, but is posted with {}", list(labels), list(posted)))
                .suggest(near)
        }
        Mistyped::NoField { field, found, others, site } => {
            because(data::no_field(field, found, others, *site), *site, span)
        }
        Mistyped::Fields { expected, found, field, near, site } => {
            let words = because(say(format!("expected `{expected}`, found `{found}`")), *site, span);
            match near {
                Some(near) => words.help(format!("one has `{field}` and the other `{near}`: is that a misspelling?")),
                None => words.note(format!("only one of them has the field `{field}`")),
            }
        }
        Mistyped::VariantFields { variant, takes, given } => {
            super::syntax::field_count(variant, &(*takes..=*takes), *given)
        }
        Mistyped::Declared(problem) => data::misdeclared(problem),
        Mistyped::NotAFunction { found } => say(format!("expected a function, found `{found}`")),
        Mistyped::ExtraArgument { found } => say("this call has too many arguments")
            .note(format!("before this one, it has already given `{found}`")),
        Mistyped::Endless => say("this value's type would have to contain itself")
            .note("a function cannot take or return itself, and a list or a record cannot hold itself")
.help("for data that holds itself, declare an `enum`"),
        Mistyped::PaperEventArity(count) => {
            say(format!("expected an event with one value, found {count}")).note(PAPER_EVENT)
        }
    }
}

const PAPER_EVENT: &str = "under the paper's rules, an event is about one `int`";

fn list(labels: &[Label]) -> String {
    if labels.is_empty() {
        "no labels".to_owned()
    } else {
        let labels: Vec<_> = labels.iter().map(Label::to_string).collect();
        format!("the labels `[{}]`", labels.join(", "))
    }
}

fn mismatch(expected: &str, found: &str, site: Site, span: Span) -> Words {
    let words = because(say(format!("expected `{expected}`, found `{found}`")), site, span);
    match (expected, found) {
        ("int", "string") if site == Site::Sum => words.help("strings are joined with `++`"),
        ("int", "string")
            if matches!(site, Site::Plain | Site::Argument(_) | Site::OtherOperand) =>
        {
            words.help("`stringToInt` reads a number from a string")
        }
        ("string", "int") => words.help("`intToString` turns a number into a string"),
        ("xml", "string") => words.help("`Text(…)` turns a string into `xml`"),
        (_, "unit") if matches!(site, Site::Body | Site::Route | Site::Branch) => {
            words.help(TRAILING_SEMICOLON)
        }
        _ if is_function(found) && !is_function(expected) => words.help(MISSING_ARGUMENT),
        _ => words,
    }
}

const TRAILING_SEMICOLON: &str = "a block that ends in `;` has the value `()`";
const MISSING_ARGUMENT: &str = "is an argument missing from a call?";

fn is_function(printed: &str) -> bool {
    printed.contains(") -> ")
}

fn because(words: Words, site: Site, span: Span) -> Words {
    let note = match site {
        Site::Argument(callee) if callee != span => {
            return words.at(callee, "it is an argument in this call");
        }
        Site::Plain | Site::Argument(_) | Site::Sum | Site::Posted => return words,
        Site::Predicate(declared) => return words.at(declared, super::predicates::DECLARED),
        Site::FirstEvent(first) => {
            return words
                .at(first, "the predicate has its type from this")
                .note("in a program with newtypes, each predicate is about one type of value, so that no id passes for another");
        }
        Site::Replies(reply) => {
            return words
                .at(reply, "this ends the run with a reply, so the program must give a page");
        }
        Site::Written(of) => return words.at(of, "the type is written here"),
        Site::Else => {
            return words
                .note("the `else` of a `var` must not come back")
                .help("end it in a `return`, an `abort` or a `redirect`");
        }
        Site::Route => "a route must give a page",
        Site::Branch => "all branches must have the same type",
        Site::Returned => "all that a function returns must have the same type",
        Site::MissingElse => {
            "an `if` with no `else` has the type `unit`, unless it is in an HTML hole"
        }
        Site::Item => "all items of a list must have the same type",
        Site::Condition => "a condition must be a `bool`",
        Site::OtherOperand => "both sides of the operator must have the same type",
        Site::Pattern => "a pattern must have the type of the value that it takes apart",
        Site::Loop => "`for` goes through a list",
        Site::Body => "a link or a form must lead to a page",
        Site::Field => {
            "what is posted to a label must have its type, which is `string` unless the form gives another"
        }
        Site::With => "`with` keeps the type of each field",
        Site::Recursion => "a function must return the type that its recursive calls expect",
        Site::PaperEvent => PAPER_EVENT,
    };
    words.note(note)
}

fn not_in_class(class: Class, found: &str) -> Words {
    let words = match class {
        Class::Data => say(format!("expected data, found `{found}`"))
            .note("`==`, `!=` and events take any value that holds no function and no page"),
        Class::Content => say(format!("`{found}` cannot be shown in a page"))
            .note("a hole takes `string`, `int`, `xml`, a link or a form, and lists and options of those"),
        Class::Attribute | Class::OverriddenAction => say(format!("`{found}` cannot be the value of this attribute"))
            .note("an attribute takes `string`, `int`, `bool` or an option of one; a link goes in `<a href>`, and a form in `<form action>`"),
        Class::Href | Class::Destination => say(format!("expected a link or a URL, found `{found}`")),
        Class::Action => say(format!("expected a form or a URL, found `{found}`")),
        Class::Ordered => say(format!("only numbers and strings have an order, not `{found}`")),
        Class::Printable => say(format!("`toString` takes an `int`, a `string`, a newtype or an `extern type`, not `{found}`")),
        Class::Json => say(format!("`{found}` cannot be written as JSON"))
            .note("`json` takes any value that holds no function, no page and no file"),
        Class::Body => say(format!("expected a page or a file, found `{found}`"))
            .help("put it in markup, as in `<p>{…}</p>`, or write it as JSON with `json(…)`"),
        Class::Record => say(format!("`with` changes a record, not `{found}`")),
        Class::Joinable => say(format!("`++` joins strings or lists, not `{found}`")),
    };
    match (class, found) {
        _ if class != Class::Data && is_function(found) => words.help(MISSING_ARGUMENT),
        (Class::Content, "unit") => words.help(TRAILING_SEMICOLON),
        (Class::Joinable, "int") => {
            words.help("numbers are added with `+`, and `intToString` turns one into a string")
        }
        (Class::Joinable, "xml") => {
            words.help("put markup side by side in a fragment: `<>{a} {b}</>`")
        }
        _ => words,
    }
}
