//! Errors about fields, and about the types that declarations write.

use smol_str::SmolStr;

use super::{Words, say};
use crate::diagnostic::{Misdeclared, Site, nearest};

pub(super) fn no_field(field: &str, found: &str, others: &[SmolStr], site: Site) -> Words {
    let words = say(format!("no field `{field}` on `{found}`"));
    match nearest(field, others.iter().map(SmolStr::as_str)) {
        near @ Some(_) if site == Site::Plain => words.suggest(&near),
        Some(near) => words.help(format!("it has `{near}`: is one of them a misspelling?")),
        None if found == "file" => words.note("a file has the fields `name`, `type` and `size`"),
        None if !others.is_empty() => words,
        None if found.starts_with("option<") || found.starts_with("result<") => {
            words.note("TinyLinks has no methods").help("take it apart with `switch`")
        }
        None => words
            .note("only records and files have fields, and TinyLinks has no methods")
            .help("call a function, as in `length(list)` or `trim(text)`"),
    }
}

pub(super) fn unknown_type(name: &str, near: &Option<SmolStr>) -> Words {
    let words = say(format!("cannot find the type `{name}`"));
    match rust_spelling(name) {
        Some(help) => words.help(help),
        None => words
            .help(format!("declare it with `enum`, `extern struct`, `extern enum` or `extern type`; if it derives `Data`, write `use PATH::{name};`"))
            .suggest(near),
    }
}

/// What to write for a type that is named as in Rust.
pub(in crate::diagnostic) fn rust_spelling(name: &str) -> Option<&'static str> {
    Some(match name {
        "String" | "str" => "write `string`",
        "Vec" => "write `[T]`",
        "Arc" => "say what it points to, as in `Arc<[T]>` or `Arc<Vec<T>>`",
        "Option" => "write `option<T>`",
        "Result" => {
            "write `result<T, E>` for the program to handle an `Err`, or `T` for it to end the run"
        }
        "Html" | "Markup" => "write `xml`",
        _ => return None,
    })
}

pub(super) fn misdeclared(problem: &Misdeclared) -> Words {
    match problem {
        Misdeclared::XmlInEnum => say("an enum holds only data, and this holds `xml`")
            .help("hold the data that the markup is made from, or use a record or a `result`"),
        Misdeclared::XmlToRust => say("`xml` can come from Rust, but cannot go to it")
            .note("its links and forms have no targets until the page is served"),
        Misdeclared::NoRustType(None) => say("Rust has no type for this record")
            .help("name a struct of Rust's: `extern struct PATH { field: type }`"),
        Misdeclared::NoRustType(Some(name)) => say(format!(
            "Rust has no type for the enum `{name}`"
        ))
        .help(format!("define it in Rust, and declare it here as `extern enum {name} {{ … }}`")),
        Misdeclared::CannotGoBack(name) => say(format!("`{name}` cannot go back to Rust"))
            .note("it has hidden fields, or is declared with `..`, so the program does not have all of its fields")
            .help("pass the fields that Rust needs, such as its id"),
        Misdeclared::NewtypeFields => say("a struct in round brackets must have one field")
            .help("give the fields names, or make it an `extern type`"),
        Misdeclared::NewtypeHolds => {
            say("a newtype holds an integer, a string or an `extern type`")
                .help("for anything else, give the field a name")
        }
        Misdeclared::StructHoldsItself(name) => say(format!("the struct `{name}` holds itself"))
            .note("it names a record type, and only an enum can be recursive")
            .help("leave that field in Rust with `..` or `#[tinylinks(hidden)]`, or go through an enum"),
    }
}
