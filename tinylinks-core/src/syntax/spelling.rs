//! Tokens as text, for messages.

use super::tokens::{Bracket, Token};
use crate::code::Span;

/// The start of `span` much as it was written, for a message.
pub(crate) fn spelling(tokens: &[Token], span: Span) -> String {
    const LONGEST: usize = 40;
    let (mut text, mut spaced, mut in_tag) = (String::new(), false, false);
    let tokens = &tokens[span.first as usize..=span.last as usize];
    for (index, token) in tokens.iter().enumerate() {
        let Some(written) = token.text() else { continue };
        let is_call = matches!(token, Token::Open { bracket: Bracket::Round, .. })
            && text.ends_with(|last: char| last.is_alphanumeric() || last == ')');
        let hugs = is_call
            || matches!(
                token,
                Token::Close(Bracket::Round | Bracket::Square)
                    | Token::Punct { character: ',' | ';' | '.', .. }
            );
        let ends_tag = matches!(token, Token::Punct { character: '>' | '/', .. });
        if spaced && !hugs && !(in_tag && (ends_tag || text.ends_with(['<', '/']))) {
            text.push(' ');
        }
        in_tag = match token {
            Token::Punct { character: '<', .. } => starts_tag(tokens, index),
            Token::Punct { character: '>', .. } => false,
            _ => in_tag,
        };
        if text.len() > LONGEST {
            return text + "…";
        }
        text.push_str(&written);
        spaced = !matches!(
            token,
            Token::Open { bracket: Bracket::Round | Bracket::Square, .. }
                | Token::Punct { joined: true, .. }
                | Token::Punct { character: '.' | '#', .. }
        );
    }
    text
}

/// Whether the `<` at `index` is no comparison, since a `/` follows it or no value comes before it.
fn starts_tag(tokens: &[Token], index: usize) -> bool {
    matches!(tokens.get(index + 1), Some(Token::Punct { character: '/', .. }))
        || matches!(tokens[..index].last(), None | Some(Token::Punct { .. } | Token::Open { .. }))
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
