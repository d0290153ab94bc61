//! Lays token trees out in one flat row, with one token in the place of each piece of Rust.
//!
//! The row is built without recursion, so brackets that nest too deep are refused before anything
//! recursive sees them. Its tokens can go to a thread with a stack of a known size.
//!
//! Sealed tokens depend on how these are numbered: see `token`.

use proc_macro2::{Delimiter, Literal, Spacing, TokenStream, TokenTree};
use smol_str::ToSmolStr;
use syn::ext::IdentExt;

use super::origins::Origins;
use super::rust::extents::{expression_length, handles_length, one_handle_length, path_length};
use super::rust::is_punct;
use super::rust::mentions::{mentions, transaction_name};
use super::tokens::{Bracket, Mentions, Token};
use crate::code::Span;
use crate::diagnostic::{Limit, Report};
use crate::limits::NESTING_WITH_ROOM;

type Trees = std::vec::IntoIter<TokenTree>;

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
        let transaction = transaction_name(levels[0].trees.as_slice());
        let mentions_in = |rust: &[TokenTree]| Mentions {
            transaction: transaction.as_ref().is_some_and(|name| mentions(rust, name)),
        };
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
                    // An HTML attribute can have that name too.
                    let is_extern = outermost
                        && name == "extern"
                        && matches!(level.trees.as_slice(), [TokenTree::Ident(_), ..]);
                    // One that has no Rust yet must not take the braces of the next declaration.
                    if outermost
                        && declares(&name, level.trees.as_slice())
                        && !self.follows_extern()
                    {
                        open_extern = None;
                    }
                    self.push(Token::of_word(name), ident.span());
                    if is_extern && !self.set_aside_names(&mut level.trees) {
                        open_extern = Some(self.tokens.len() - 1);
                    }
                }
                TokenTree::Literal(literal) => self.literal(literal),
                TokenTree::Punct(punct) => {
                    let (character, joined) = (punct.as_char(), punct.spacing() == Spacing::Joint);
                    let is_comparison =
                        character == '=' && self.is_in_comparison(joined, level.trees.as_slice());
                    self.push(Token::Punct { character, joined }, punct.span());
                    if outermost
                        && !is_comparison
                        && matches!(character, '=' | ';')
                        && open_extern.take().is_some()
                        && character == '='
                    {
                        let length = expression_length(level.trees.as_slice());
                        let rust = Vec::from_iter(level.trees.by_ref().take(length));
                        self.set_aside(Token::Rust(mentions_in(&rust)), rust);
                    }
                }
                TokenTree::Group(body)
                    if outermost
                        && body.delimiter() == Delimiter::Brace
                        && open_extern.is_some_and(|start| self.is_function(start)) =>
                {
                    open_extern = None;
                    let rust = vec![body.into()];
                    self.set_aside(Token::Body(mentions_in(&rust)), rust);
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

    fn set_aside(&mut self, token: Token, rust: Vec<TokenTree>) {
        if let Some(last) = rust.last().map(TokenTree::span) {
            self.origins.rust.push((self.tokens.len() as u32, rust.into_iter().collect()));
            self.push(token, last);
        }
    }

    /// Whether an `=` that comes next, before `rest`, is a part of `==`, `!=` or `<=`, as in a `gives`.
    fn is_in_comparison(&self, joined: bool, rest: &[TokenTree]) -> bool {
        let before = self.tokens.last();
        matches!(before, Some(Token::Punct { character: '=' | '!' | '<', joined: true }))
            || (joined && rest.first().is_some_and(|next| is_punct(next, '=')))
    }

    fn follows_extern(&self) -> bool {
        matches!(self.tokens.last(), Some(Token::Name(word)) if word == "extern" || word == "async")
    }

    /// Whether `extern fun name(…)` or `extern async fun name(…)` is at `start`.
    fn is_function(&self, start: usize) -> bool {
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

    /// After `extern`: `use a, b`, `transaction db`, or `struct`, `enum` or `type` and a path. False if none is next.
    fn set_aside_names(&mut self, trees: &mut Trees) -> bool {
        let [TokenTree::Ident(keyword), rest @ ..] = trees.as_slice() else { return false };
        let word = keyword.to_string();
        let found = match word.as_str() {
            "use" => handles_length(rest).map(|length| (length, None)),
            "transaction" => one_handle_length(rest),
            "struct" | "enum" | "type" => path_length(rest),
            _ => None,
        };
        let Some((length, name)) = found else { return false };
        self.push(Token::Name(word.into()), keyword.span());
        self.set_aside(Token::Rust(Mentions::default()), trees.skip(1).take(length).collect());
        if let Some(name) = name {
            self.push(Token::Name(name.unraw().to_smolstr()), name.span());
        }
        true
    }

    fn literal(&mut self, literal: Literal) {
        let span = literal.span();
        let written = literal.to_smolstr();
        // A literal that came through a macro may carry its sign.
        let text = written.strip_prefix('-').unwrap_or(&written);
        if text.len() < written.len() {
            self.push(Token::Punct { character: '-', joined: false }, span);
        }
        self.push(Token::of_literal(&written, text), span);
    }

    /// A doc comment arrives as `#[doc = "…"]` or `#![doc = "…"]`.
    fn skip_doc_comment(&mut self, group: &proc_macro2::Group) -> bool {
        let start = match self.tokens.as_slice() {
            [before @ .., hash] if hash.is('#') => before.len(),
            [before @ .., hash, bang] if hash.is('#') && bang.is('!') => before.len(),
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

/// Whether `word` and the trees `after` it start `fun name(…)` or `enum Name { … }`.
fn declares(word: &str, after: &[TokenTree]) -> bool {
    let [TokenTree::Ident(_), TokenTree::Group(group), ..] = after else { return false };
    matches!(
        (word, group.delimiter()),
        ("fun", Delimiter::Parenthesis) | ("enum", Delimiter::Brace)
    )
}

/// What `macro_rules!` passes as one fragment must stay one operand, but a
/// literal or a name must still count as one.
fn needs_brackets(invisible: &proc_macro2::Group) -> bool {
    invisible.stream().into_iter().nth(1).is_some()
}
