//! Sets the Rust in a program aside, and leaves one token in its place.
//!
//! So it is not parsed, and is no part of the fingerprint. `extern` can also be an HTML
//! attribute, so each form is taken only where it is plainly a declaration.

use proc_macro2::{Delimiter, Ident, TokenTree};

use super::handles;
use super::tokens::{Bracket, Row, Token, Trees};

/// Tells `extern var …` from an HTML attribute of that name.
pub(super) fn starts_extern(trees: &Trees) -> bool {
    matches!(trees.as_slice(), [TokenTree::Ident(_), ..])
}

impl Row {
    pub(super) fn set_aside(&mut self, token: Token, rust: Vec<TokenTree>) {
        if let Some(last) = rust.last().map(TokenTree::span) {
            self.origins.rust.push((self.tokens.len() as u32, rust.into_iter().collect()));
            self.push(token, last);
        }
    }

    /// All up to the `;`, or up to the next declaration if that was forgotten.
    pub(super) fn set_aside_expression(&mut self, trees: &mut Trees) {
        let all = trees.as_slice();
        let end = (0..all.len()).find(|&at| match &all[at..] {
            [TokenTree::Ident(name), TokenTree::Ident(next), ..] => {
                (name == "extern" || name == "fun" || name == "var") && next != "as" && next != "fn"
            }
            rest => is_punct(&rest[0], ';'),
        });
        let length = end.unwrap_or(all.len());
        self.set_aside(Token::Rust, trees.take(length).collect());
    }

    /// Whether `extern fun name(…)` or `extern async fun name(…)` is at `start`.
    pub(super) fn is_function(&self, start: usize) -> bool {
        let after = match &self.tokens[start + 1..] {
            [Token::Name(word), after @ ..] if word == "async" => after,
            after => after,
        };
        matches!(
            after,
            [Token::Name(word), Token::Name(_), Token::Open { bracket: Bracket::Round, .. }, ..]
                if word == "fun"
        )
    }

    /// After `extern`: `use a, b`, or `struct`, `enum` or `type` and a path. False if neither is next.
    pub(super) fn set_aside_names(&mut self, trees: &mut Trees) -> bool {
        let [TokenTree::Ident(keyword), rest @ ..] = trees.as_slice() else { return false };
        let word = keyword.to_string();
        let found = match word.as_str() {
            "use" => variables(rest).map(|length| (length, None)),
            "struct" | "enum" | "type" => path(rest),
            _ => None,
        };
        let Some((length, last_segment)) = found else { return false };
        self.push(Token::Name(word.into()), keyword.span());
        self.set_aside(Token::Rust, trees.skip(1).take(length).collect());
        if let Some(name) = last_segment {
            self.push(Token::Name(name.to_string().trim_start_matches("r#").into()), name.span());
        }
        true
    }
}

pub(super) fn is_punct(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// The length of `a, b: Type`, if a `;` follows it.
fn variables(trees: &[TokenTree]) -> Option<usize> {
    let length = trees.iter().position(|tree| is_punct(tree, ';'))?;
    (length > 0 && handles::parse(&trees[..length]).is_some()).then_some(length)
}

/// The length of the path that `trees` start with, if `;` or a body follows it.
/// With its last segment, unless it is given another name with `as`.
fn path(trees: &[TokenTree]) -> Option<(usize, Option<Ident>)> {
    let (length, last) = segments(trees);
    let (name, after) = match &trees[length..] {
        [TokenTree::Ident(word), TokenTree::Ident(_), after @ ..] if word == "as" => (None, after),
        after => (Some(last?), after),
    };
    let ends = match after.first()? {
        TokenTree::Group(body) => body.delimiter() == Delimiter::Brace,
        other => is_punct(other, ';'),
    };
    (ends && length > 0).then_some((length, name))
}

/// How many of `trees` make a path, and its last name outside angle brackets.
fn segments(trees: &[TokenTree]) -> (usize, Option<Ident>) {
    let (mut depth, mut last) = (0, None);
    for (index, tree) in trees.iter().enumerate() {
        let starts_segment = index == 0 || is_punct(&trees[index - 1], ':');
        match tree {
            _ if is_punct(tree, ';') => return (index, last),
            _ if is_punct(tree, '<') => depth += 1,
            _ if depth > 0 => depth -= usize::from(is_punct(tree, '>')),
            _ if is_punct(tree, ':') => {}
            TokenTree::Ident(name) if starts_segment => last = Some(name.clone()),
            // A path that `macro_rules!` passes as one fragment.
            TokenTree::Group(group) if starts_segment && group.delimiter() == Delimiter::None => {
                last = segments(&group.stream().into_iter().collect::<Vec<_>>()).1;
            }
            _ => return (index, last),
        }
    }
    (trees.len(), last)
}
