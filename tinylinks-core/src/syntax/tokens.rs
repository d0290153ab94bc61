//! Lays token trees out in one flat row.
//!
//! The row is built without recursion, so brackets that nest too deep are
//! refused before anything recursive sees them. It holds nothing of the
//! compiler's, so it can go to a thread with a stack of a known size.

use proc_macro2::{Delimiter, Literal, Spacing, TokenStream, TokenTree};
use smol_str::{SmolStr, ToSmolStr};

use super::rust_side::starts_extern;
use crate::code::Span;
use crate::diagnostic::{Limit, Report};
use crate::limits::NESTING_WITH_ROOM;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    Name(SmolStr),
    /// `joined` if other punctuation follows with no space between.
    Punct {
        character: char,
        joined: bool,
    },
    /// As it is written, since it may be part of an HTML name. `value` is there if it is an integer.
    Number {
        text: SmolStr,
        value: Option<u128>,
    },
    Str(SmolStr),
    /// A literal that TinyLinks does not have.
    Foreign(SmolStr),
    /// With the number of the token that closes it.
    Open {
        bracket: Bracket,
        close: usize,
    },
    Close(Bracket),
    /// The Rust side of an extern: an expression, the path of a type, or the names after `use`.
    Rust,
    /// The Rust block that is an extern's body.
    Body,
    End,
}

impl Token {
    pub fn opens(&self) -> bool {
        matches!(self, Token::Open { .. })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
}

/// What stays with the compiler while the tokens are checked.
#[derive(Default)]
pub struct Origins {
    /// One for each token.
    pub spans: Vec<proc_macro2::Span>,
    /// The Rust side of each extern, with the number of the token that stands for it.
    pub rust: Vec<(u32, TokenStream)>,
}

pub(super) type Trees = std::vec::IntoIter<TokenTree>;

fn trees_of(stream: TokenStream) -> Trees {
    stream.into_iter().collect::<Vec<_>>().into_iter()
}

struct Level {
    trees: Trees,
    /// The opening token, its bracket and the span of the closing one.
    opened: Option<(usize, Bracket, proc_macro2::Span)>,
}

#[derive(Default)]
pub(crate) struct Row {
    pub tokens: Vec<Token>,
    pub origins: Origins,
}

impl Row {
    /// The last token is always [`Token::End`].
    pub fn of(stream: TokenStream) -> (Row, Result<(), Report>) {
        let mut row = Row::default();
        let filled = row.extend(stream);
        (row, filled)
    }

    /// Adds the tokens of a program or a module, and their end.
    pub(super) fn extend(&mut self, stream: TokenStream) -> Result<(), Report> {
        let filled = self.fill(stream);
        let end = self.origins.spans.last().copied().unwrap_or_else(proc_macro2::Span::call_site);
        self.push(Token::End, end);
        filled
    }

    pub(super) fn push(&mut self, token: Token, span: proc_macro2::Span) {
        self.tokens.push(token);
        self.origins.spans.push(span);
    }

    fn fill(&mut self, stream: TokenStream) -> Result<(), Report> {
        let mut levels = vec![Level { trees: trees_of(stream), opened: None }];
        // The `extern` whose Rust side is still to come.
        let mut open_extern = None;
        while let Some(level) = levels.last_mut() {
            let Some(tree) = level.trees.next() else {
                if let Some((open, bracket, span)) = level.opened {
                    self.tokens[open] = Token::Open { bracket, close: self.tokens.len() };
                    self.push(Token::Close(bracket), span);
                }
                levels.pop();
                continue;
            };
            let outermost = level.opened.is_none();
            match tree {
                TokenTree::Ident(ident) => {
                    let name = ident.to_smolstr();
                    let is_extern = outermost && name == "extern" && starts_extern(&level.trees);
                    let name = name.strip_prefix("r#").map_or_else(|| name.clone(), SmolStr::new);
                    self.push(Token::Name(name), ident.span());
                    if is_extern && !self.set_aside_names(&mut level.trees) {
                        open_extern = Some(self.tokens.len() - 1);
                    }
                }
                TokenTree::Literal(literal) => self.literal(literal),
                TokenTree::Punct(punct) => {
                    let (character, joined) = (punct.as_char(), punct.spacing() == Spacing::Joint);
                    self.push(Token::Punct { character, joined }, punct.span());
                    if outermost
                        && matches!(character, '=' | ';')
                        && open_extern.take().is_some()
                        && character == '='
                    {
                        self.set_aside_expression(&mut level.trees);
                    }
                }
                TokenTree::Group(body)
                    if outermost
                        && body.delimiter() == Delimiter::Brace
                        && open_extern.is_some_and(|start| self.is_function(start)) =>
                {
                    open_extern = None;
                    self.set_aside(Token::Body, vec![body.into()]);
                }
                TokenTree::Group(group) => {
                    if group.delimiter() == Delimiter::Bracket && self.skip_doc_comment(&group) {
                        continue;
                    }
                    let bracket = match group.delimiter() {
                        Delimiter::Parenthesis => Some(Bracket::Round),
                        Delimiter::Bracket => Some(Bracket::Square),
                        Delimiter::Brace => Some(Bracket::Curly),
                        Delimiter::None => needs_brackets(&group).then_some(Bracket::Round),
                    };
                    let opened = bracket.map(|bracket| {
                        self.push(Token::End, group.span_open());
                        (self.tokens.len() - 1, bracket, group.span_close())
                    });
                    let stream = group.stream();
                    // So that the tokens are moved out of the stream, not copied.
                    drop(group);
                    levels.push(Level { trees: trees_of(stream), opened });
                    if levels.len() > NESTING_WITH_ROOM {
                        let span = Span::at(self.tokens.len().saturating_sub(1));
                        return Err(Report::new(Limit::Nesting, span));
                    }
                }
            }
        }
        Ok(())
    }

    fn literal(&mut self, literal: Literal) {
        let span = literal.span();
        let written = literal.to_smolstr();
        // A literal that came through a macro may carry its sign.
        let text = written.strip_prefix('-').unwrap_or(&written);
        if text.len() < written.len() {
            self.push(Token::Punct { character: '-', joined: false }, span);
        }
        let plain = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let token = if let Some(plain) = plain.filter(|plain| !plain.contains('\\')) {
            Token::Str(plain.into())
        } else if text.starts_with(|first: char| first.is_ascii_digit()) {
            Token::Number { text: text.into(), value: integer(text) }
        } else {
            match litrs::StringLit::parse(&*written) {
                Ok(text) if text.suffix().is_empty() => Token::Str(text.value().into()),
                _ => Token::Foreign(written.clone()),
            }
        };
        self.push(token, span);
    }

    /// A doc comment arrives as `#[doc = "…"]` or `#![doc = "…"]`.
    fn skip_doc_comment(&mut self, group: &proc_macro2::Group) -> bool {
        let is = |token: &Token, wanted| matches!(token, Token::Punct { character, .. } if *character == wanted);
        let start = match self.tokens.as_slice() {
            [before @ .., hash] if is(hash, '#') => before.len(),
            [before @ .., hash, bang] if is(hash, '#') && is(bang, '!') => before.len(),
            _ => return false,
        };
        let first = group.stream().into_iter().next();
        let is_doc = matches!(first, Some(TokenTree::Ident(name)) if name == "doc");
        if is_doc {
            self.tokens.truncate(start);
            self.origins.spans.truncate(start);
        }
        is_doc
    }
}

/// What `macro_rules!` passes as one fragment must stay one operand, but a
/// literal or a name must still count as one.
fn needs_brackets(invisible: &proc_macro2::Group) -> bool {
    invisible.stream().into_iter().nth(1).is_some()
}

/// A number too large even for `u128` is `u128::MAX`: it is out of range all the same.
fn integer(text: &str) -> Option<u128> {
    let digits = text.replace('_', "");
    let (radix, digits) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, digits.as_str()),
    };
    let is_integer = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
    is_integer.then(|| u128::from_str_radix(digits, radix).unwrap_or(u128::MAX))
}
