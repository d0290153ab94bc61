//! Tokens as text, for messages.

use super::tokens::{Bracket, KEYWORDS, Token};
use crate::code::Span;

/// The start of `span` much as it was written, for a message.
pub(crate) fn spelling(tokens: &[Token], span: Span) -> String {
    const LONGEST: usize = 40;
    up_to(LONGEST, &tokens[span.first as usize..=span.last as usize])
}

pub(crate) fn spelled(tokens: &[Token]) -> String {
    up_to(usize::MAX, tokens)
}

fn up_to(longest: usize, tokens: &[Token]) -> String {
    let (mut text, mut in_tag) = (String::new(), false);
    for (index, token) in tokens.iter().enumerate() {
        let Some(written) = token.text().filter(|written| !written.is_empty()) else { continue };
        let is_tight = in_tag
            && (token.is('>')
                || token.is('/')
                || token.is('=')
                || token.is('-')
                || text.ends_with(['<', '/', '=', '-']));
        if !text.is_empty() && !is_tight && is_spaced(&tokens[..index], &tokens[index..]) {
            text.push(' ');
        }
        in_tag = if token.is('<') { starts_tag(tokens, index) } else { in_tag && !token.is('>') };
        if text.len() > longest {
            return text + "…";
        }
        text.push_str(&written);
    }
    text
}

/// Whether a space goes between the last of `before` and the first of `after`.
fn is_spaced(before: &[Token], after: &[Token]) -> bool {
    let is_type =
        |token: &Token| matches!(token, Token::Name(word) if word.starts_with(char::is_uppercase));
    let is_call =
        |callee: &Token| ends_value(callee) || matches!(callee, Token::Name(word) if word == "fun");
    match (before, after) {
        ([.., Token::Open { bracket: Bracket::Round | Bracket::Square, .. }], _) => false,
        (_, [Token::Close(Bracket::Round | Bracket::Square), ..]) => false,
        ([.., callee], [Token::Open { bracket: Bracket::Round, .. }, ..]) if is_call(callee) => {
            false
        }
        ([.., owner], [first, second, ..]) | ([.., owner, first, second], _)
            if is_type(owner) && first.is(':') && second.is(':') =>
        {
            false
        }
        ([.., Token::Punct { joined: true, .. }], [Token::Punct { .. }, ..]) => false,
        ([.., last], _) if last.is('.') || last.is('#') || last.is('!') => false,
        ([operand @ .., sign], _) if sign.is('-') => operand.last().is_some_and(|it| {
            ends_value(it) || *it == Token::Punct { character: '<', joined: true }
        }),
        (_, [Token::Punct { character: ':', joined: false }, ..]) => false,
        (_, [next, ..]) => !(next.is(',') || next.is(';') || next.is('.')),
        (_, []) => false,
    }
}

/// Whether an operator could follow it.
pub(crate) fn ends_value(token: &Token) -> bool {
    match token {
        Token::Name(word) => {
            ["true", "false"].contains(&&**word)
                || !(KEYWORDS.contains(&&**word) || word == "return")
        }
        other => matches!(other, Token::Number { .. } | Token::Str(_) | Token::Close(_)),
    }
}

/// Whether the `<` at `index` is no comparison, since a `/` follows it or no value comes before it.
fn starts_tag(tokens: &[Token], index: usize) -> bool {
    tokens.get(index + 1).is_some_and(|next| next.is('/'))
        || !tokens[..index].last().is_some_and(ends_value)
}

impl Token {
    /// As it would be written.
    pub fn text(&self) -> Option<String> {
        match self {
            Token::Name(text) | Token::Number { text, .. } | Token::Foreign(text) => {
                Some(text.to_string())
            }
            Token::Punct { character, .. } => Some(character.to_string()),
            Token::Str(text) => Some(format!("{text:?}")),
            Token::Open { bracket, .. } => Some(bracket.opening().to_owned()),
            Token::Close(bracket) => Some(bracket.closing().to_owned()),
            Token::Body(_) => Some("{ … }".to_owned()),
            Token::Rust(_) | Token::End => None,
        }
    }
}

impl Bracket {
    pub fn opening(self) -> &'static str {
        ["(", "[", "{"][self as usize]
    }

    pub fn closing(self) -> &'static str {
        [")", "]", "}"][self as usize]
    }
}
