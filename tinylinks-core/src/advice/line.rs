//! The statement that a token is in, found with no help from the parser, which has given up on it.

use std::ops::Range;

use crate::syntax::tokens::{Bracket, Token, after};

/// A longer one would make no help.
const MOST_TOKENS: usize = 2000;

/// The innermost, with its `;`.
pub(super) fn around(tokens: &[Token], token: usize) -> Option<Range<usize>> {
    let start = start(tokens, token)?;
    let mut end = start;
    while !matches!(tokens.get(end)?, Token::Close(_) | Token::End) {
        end = after(tokens, end);
        if end > token && (is_between(tokens, end) || starts_arm(&tokens[end..])) {
            break;
        }
    }
    (end - start <= MOST_TOKENS).then_some(start..end)
}

/// Where each statement or declaration at the top level starts.
pub(super) fn outermost(tokens: &[Token]) -> Vec<usize> {
    let all = std::iter::successors(Some(0), |&at| {
        Some(after(tokens, at)).filter(|&next| next < tokens.len())
    });
    all.filter(|&at| at == 0 || is_between(tokens, at)).collect()
}

fn start(tokens: &[Token], token: usize) -> Option<usize> {
    let mut depth = 0usize;
    (0..=token).rev().take(MOST_TOKENS).find(|&at| {
        let follows_arrow =
            matches!(&tokens[..at], [.., dash, head] if dash.is('-') && head.is('>'));
        if at == 0 || (depth == 0 && (follows_arrow || is_between(tokens, at))) {
            return true;
        }
        match tokens[at - 1] {
            Token::Open { bracket: Bracket::Curly, .. } if depth == 0 => return true,
            Token::Open { .. } => depth = depth.saturating_sub(1),
            Token::Close(_) => depth += 1,
            _ => {}
        }
        false
    })
}

/// Whether a statement ends before the token `at`.
fn is_between(tokens: &[Token], at: usize) -> bool {
    match &tokens[at - 1] {
        Token::Close(Bracket::Curly) => {
            tokens[at].is('#') || matches!(&tokens[at], Token::Name(word) if word != "else")
        }
        Token::End | Token::Body(_) => true,
        other => other.is(';'),
    }
}

fn starts_arm(tokens: &[Token]) -> bool {
    match tokens {
        [Token::Name(word), dash, head, ..] if word == "_" => dash.is('-') && head.is('>'),
        [Token::Name(word), ..] => word == "case",
        _ => false,
    }
}
