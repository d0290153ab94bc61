//! What Rust's methods are called here.

use crate::syntax::tokens::{Bracket, Token};

/// What `len` and `is_empty` are taken to be asked of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Receiver {
    Text,
    List,
}

/// Whether `.name(` starts at `at`.
pub(super) fn is_call(tokens: &[Token], at: usize) -> bool {
    matches!(&tokens[at..], [dot, Token::Name(_), Token::Open { bracket: Bracket::Round, .. }, ..] if dot.is('.'))
}

/// `None` if it is neither built in nor among the functions that `tokens` declare.
pub(super) fn call(
    method: &str,
    it: &str,
    arguments: &[String],
    of: Receiver,
    tokens: &[Token],
) -> Option<String> {
    let is_declared = |pair: &[Token]| matches!(pair, [Token::Name(fun), Token::Name(name)] if fun == "fun" && name == method);
    let it_last = |function: &str| {
        format!("{function}({})", [arguments, &[it.to_owned()]].concat().join(", "))
    };
    let it_first = |function: &str| {
        format!("{function}({})", [&[it.to_owned()], arguments].concat().join(", "))
    };
    Some(match method {
        _ if tokens.windows(2).any(is_declared) => it_first(method),
        "iter" | "into_iter" | "collect" | "clone" | "cloned" | "copied" | "into" | "to_owned"
        | "to_vec" | "as_str" | "as_ref" | "as_deref" => it.to_owned(),
        "len" if of == Receiver::Text => it_last("strlen"),
        "len" | "count" => it_last("length"),
        "is_empty" if of == Receiver::Text => format!("{it} == \"\""),
        "is_empty" => format!("length({it}) == 0"),
        "is_none" => format!("{it} == None"),
        "is_some" => format!("{it} != None"),
        "all" | "any" | "contains" | "filter" | "find" | "join" | "map" | "split" | "take"
        | "trim" => it_last(method),
        "ends_with" => it_last("endsWith"),
        "filter_map" => it_last("filterMap"),
        "parse" => it_last("stringToInt"),
        "rev" => it_last("reverse"),
        "skip" => it_last("drop"),
        "sort_by_key" => it_last("sortBy"),
        "starts_with" => it_last("startsWith"),
        "to_lowercase" => it_last("lowercase"),
        "to_string" => it_last("toString"),
        "unwrap_or" => it_last("unwrapOr"),
        "zip" => it_first(method),
        "fold" if let [start, step] = arguments => format!("fold({step}, {start}, {it})"),
        _ => return None,
    })
}
