//! The functions that every program has, unless a name of its own hides them.

use super::prelude::{PRELUDE, Prelude};
use super::tokens::KEYWORDS;
use crate::code::{Binary, Http, ReplyKind, Unary};

/// A built-in function that is a step or a few.
#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Unary(Unary),
    Binary(Binary),
    Reply(ReplyKind),
    Http(Http),
    Contains,
}

const OPERATORS: [(&str, Operator); 23] = [
    ("intToString", Operator::Unary(Unary::IntToString)),
    ("stringToInt", Operator::Unary(Unary::StringToInt)),
    ("length", Operator::Unary(Unary::Length)),
    ("trim", Operator::Unary(Unary::Trim)),
    ("strlen", Operator::Unary(Unary::Strlen)),
    ("isLocal", Operator::Unary(Unary::IsLocal)),
    ("lowercase", Operator::Unary(Unary::Lowercase)),
    ("toString", Operator::Unary(Unary::ToString)),
    ("startsWith", Operator::Binary(Binary::StartsWith)),
    ("endsWith", Operator::Binary(Binary::EndsWith)),
    ("contains", Operator::Contains),
    ("split", Operator::Binary(Binary::Split)),
    ("join", Operator::Binary(Binary::Join)),
    ("range", Operator::Binary(Binary::Range)),
    ("abort", Operator::Reply(ReplyKind::Abort)),
    ("redirect", Operator::Reply(ReplyKind::Redirect)),
    ("redirectAway", Operator::Reply(ReplyKind::RedirectAway)),
    ("send", Operator::Reply(ReplyKind::Send)),
    ("reply", Operator::Reply(ReplyKind::Reply)),
    ("json", Operator::Unary(Unary::Json)),
    ("header", Operator::Http(Http::Header)),
    ("setHeader", Operator::Http(Http::SetHeader)),
    ("here", Operator::Http(Http::Here)),
];

impl Operator {
    pub fn arity(self) -> usize {
        match self {
            Operator::Binary(_)
            | Operator::Contains
            | Operator::Reply(ReplyKind::Abort | ReplyKind::Reply)
            | Operator::Http(Http::SetHeader) => 2,
            Operator::Unary(_) | Operator::Reply(_) | Operator::Http(_) => 1,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum BuiltIn {
    Operator(Operator),
    Prelude(&'static Prelude),
    /// It reads its argument as syntax, so it is no value.
    Url,
}

pub(crate) fn built_ins() -> impl Iterator<Item = (&'static str, BuiltIn)> {
    let operators = OPERATORS.into_iter().map(|(name, each)| (name, BuiltIn::Operator(each)));
    let prelude = PRELUDE.iter().map(|each| (each.name, BuiltIn::Prelude(each)));
    operators.chain(prelude).chain([("url", BuiltIn::Url)])
}

/// The name of each that a program can call, and how many arguments it takes.
pub fn built_in_functions() -> impl Iterator<Item = (&'static str, usize)> {
    built_ins().filter(|(name, _)| !KEYWORDS.contains(name)).map(|(name, each)| match each {
        BuiltIn::Operator(operator) => (name, operator.arity()),
        BuiltIn::Prelude(prelude) => (name, prelude.arity()),
        BuiltIn::Url => (name, 1),
    })
}

/// No program with modules may hide these at its top level, since that could change what a guard does.
/// Programs had the names of all others before they were built in, so to hide one of those is a warning.
const PROTECTED: [&str; 20] = [
    "abort",
    "all",
    "any",
    "filter",
    "find",
    "fold",
    "intToString",
    "isLocal",
    "join",
    "length",
    "range",
    "redirect",
    "redirectAway",
    "reverse",
    "send",
    "split",
    "stringToInt",
    "strlen",
    "trim",
    "url",
];

pub(crate) fn is_protected(name: &str) -> bool {
    PROTECTED.contains(&name)
}
